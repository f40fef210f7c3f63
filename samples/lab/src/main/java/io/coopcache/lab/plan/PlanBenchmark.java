package io.coopcache.lab.plan;

import static com.google.common.base.Preconditions.checkArgument;

import io.coopcache.internal.placement.Problem;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Times the planner's algorithms as the number of keys grows. */
@Command(
    name = "plan-benchmark",
    description = "Times planning for 100 members on one thread, as CSV: the median of 3 runs.",
    showDefaultValues = true)
public final class PlanBenchmark implements Runnable {
  private static final int MIN_KEYS = 1_000;
  private static final int MAX_KEYS = 2_000_000;
  private static final int WARM_UP_KEYS = 20_000;
  private static final int RUNS = 3;
  private static final long SEED = 1;

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  @Option(names = "--keys", split = ",", description = "The numbers of keys to plan.")
  private List<Integer> keyCounts = List.of(100_000, 1_000_000);

  @Override
  public void run() {
    for (int keys : keyCounts) {
      checkArgument(
          keys >= MIN_KEYS && keys <= MAX_KEYS, "keys must be from %s to %s", MIN_KEYS, MAX_KEYS);
    }
    Algorithm.REFINED.run(Problems.large(Math.min(WARM_UP_KEYS, keyCounts.get(0)), SEED));
    PrintWriter out = spec.commandLine().getOut();
    out.println("algorithm,keys,mean_cost,millis");
    for (int keys : keyCounts) {
      Problem problem = Problems.large(keys, SEED);
      for (Algorithm algorithm : List.of(Algorithm.AMORTIZING, Algorithm.REFINED)) {
        Algorithm.Run median =
            Stream.generate(() -> algorithm.run(problem))
                .limit(RUNS)
                .sorted(Comparator.comparingDouble(Algorithm.Run::millis))
                .toList()
                .get(RUNS / 2);
        out.printf(
            Locale.ROOT,
            "%s,%d,%.4f,%.1f%n",
            algorithm.label(),
            keys,
            median.meanCost(),
            median.millis());
      }
    }
  }
}
