package io.coopcache.lab.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import io.coopcache.internal.placement.Problem;
import io.coopcache.lab.Lab;
import io.coopcache.lab.workload.PaperDemand;
import io.coopcache.lab.workload.PaperDemand.Pattern;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanCommandTest {
  private static final Path REFERENCE = Path.of("../../../shared/reference/placement.csv");

  private final StringWriter err = new StringWriter();

  @Test
  void printsEveryAlgorithmBesideTheOptimum() {
    Map<String, Double> costs = costs("--levels 2 --degree 4 --pattern zipf");

    assertThat(costs.keySet()).containsExactly("mfu", "greedy", "amortizing", "refined", "optimal");
    assertThat(costs.get("optimal")).isCloseTo(12.5277, within(0.00011));
    assertThat(costs.get("refined")).isCloseTo(12.5277, withinPercentage(2));
    assertThat(costs.get("mfu")).isCloseTo(25.9004, within(0.00011));
  }

  @Test
  void refinedMatchesTheOptimumWhereTheGroupHasJustRoomForEverything() {
    Problem problem = Problems.paper(PaperDemand.standard(Pattern.UNIFORM), 3, 3, 4, 40);

    assertThat(Algorithm.REFINED.run(problem).meanCost()).isCloseTo(5.032, withinPercentage(2));
    assertThat(Algorithm.AMORTIZING.run(problem).meanCost()).isGreaterThan(6);
  }

  @Test
  void refinedMatchesTheOptimumOfEveryReferenceRow() throws IOException {
    assumeTrue(Files.exists(REFERENCE), "Skipped: this extra check needs " + REFERENCE);
    List<String> rows = Files.readAllLines(REFERENCE);
    assertThat(rows).hasSizeGreaterThan(1);
    for (String row : rows.subList(1, rows.size())) {
      List<String> cells = Splitter.on(',').splitToList(row);
      IntToDoubleFunction number = column -> Double.parseDouble(cells.get(column));
      int levels = Integer.parseInt(cells.get(0));
      int degree = Integer.parseInt(cells.get(1));
      Pattern pattern = Pattern.valueOf(cells.get(6).toUpperCase(Locale.ROOT));
      PaperDemand demand =
          new PaperDemand(
              levels, degree, Integer.parseInt(cells.get(4)), number.applyAsDouble(5), pattern);
      Problem problem =
          Problems.paper(demand, levels, degree, number.applyAsDouble(2), number.applyAsDouble(3));

      assertThat(Algorithm.REFINED.run(problem).meanCost())
          .as(row)
          .isCloseTo(number.applyAsDouble(7), withinPercentage(2));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "plan --levels 0, levels",
    "plan --lambda 0.5, lambda",
    "plan --cache-percent -1, cache-percent",
    "plan --levels 7, too many",
    "plan-benchmark --keys 5, keys"
  })
  void badInputIsExplained(String command, String cause) {
    run(command, 2);

    assertThat(err.toString()).startsWith("error: ").contains(cause).hasLineCount(1);
  }

  @Test
  void theBenchmarkPrintsARowForEachAlgorithmAndSize() {
    assertThat(run("plan-benchmark --keys 1000,2000", 0))
        .hasSize(5)
        .last()
        .asString()
        .startsWith("refined,2000,");
  }

  private Map<String, Double> costs(String options) {
    List<String> lines = run("plan --format csv " + options, 0);
    assertThat(lines.get(0)).startsWith("algorithm,mean_cost");
    Map<String, Double> costs = new LinkedHashMap<>();
    for (String line : lines.subList(1, lines.size())) {
      List<String> cells = Splitter.on(',').splitToList(line);
      costs.put(cells.get(0), Double.parseDouble(cells.get(1)));
    }
    return costs;
  }

  private List<String> run(String command, int exitCode) {
    StringWriter out = new StringWriter();
    int exited =
        Lab.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(command.split(" ", -1));
    assertThat(exited).as(err.toString()).isEqualTo(exitCode);
    return out.toString().lines().toList();
  }
}
