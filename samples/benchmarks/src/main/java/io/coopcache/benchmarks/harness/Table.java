package io.coopcache.benchmarks.harness;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.Collectors;

/** Prints comparisons as one Markdown table, each as soon as it is measured. */
public final class Table {
  private final PrintWriter out;

  public Table(PrintWriter out) {
    this.out = out;
    out.printf(
        "Java %s on %s %s, %d cores. Medians, with the range of the rounds.%n%n",
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    line("Work", "Contender", "Result", "First ÷ this", "Target", "Also");
    line("---", "---", "---", "---", "---", "---");
  }

  public void print(Comparison comparison) {
    boolean first = true;
    for (String contender : comparison.contenders()) {
      Comparison.Spread result = comparison.result(contender);
      Comparison.Spread judged = comparison.hasRatios ? comparison.ratio(contender) : result;
      Comparison.Target target = comparison.targets.get(contender);
      line(
          first ? comparison.work + ", in " + comparison.unit : "",
          contender,
          comparison.hasRatios ? figure(result.median()) : spread(result),
          comparison.hasRatios && !first ? spread(judged) : "",
          target == null ? "" : verdict(target, judged.median()),
          comparison.asides(contender).entrySet().stream()
              .map(aside -> figure(aside.getValue()) + " " + aside.getKey())
              .collect(Collectors.joining(", ")));
      first = false;
    }
  }

  private static String verdict(Comparison.Target target, double figure) {
    return (target.atLeast() ? "at least " : "at most ")
        + figure(target.bound())
        + (target.isMetBy(figure) ? ": met" : ": **missed**");
  }

  private static String spread(Comparison.Spread spread) {
    String median = figure(spread.median());
    return spread.min() == spread.max()
        ? median
        : "%s (%s to %s)".formatted(median, figure(spread.min()), figure(spread.max()));
  }

  private static String figure(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : "none";
  }

  private void line(String... cells) {
    out.println("| " + String.join(" | ", cells) + " |");
    out.flush();
  }
}
