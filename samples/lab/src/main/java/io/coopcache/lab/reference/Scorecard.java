package io.coopcache.lab.reference;

import static io.coopcache.lab.text.Table.decimal;

import io.coopcache.lab.cost.Result;
import io.coopcache.lab.layout.Layout;
import io.coopcache.lab.text.Table;
import io.coopcache.lab.text.Units;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Our results beside a reference file's. A ratio that has nothing to divide by is left empty. */
public final class Scorecard {
  private record Score(ReferenceRow row, Result result, Result partitioned) {
    double cost() {
      return result.meanCost();
    }

    double toBestLayout() {
      return ratio(cost(), row.cost(Layout.BEST));
    }

    double toOwnColumn() {
      return ratio(cost(), row.cost(result.policy()));
    }

    double messages() {
      return result.messages();
    }

    double messagesToPartitioned() {
      return ratio(messages(), partitioned.messages());
    }

    private static double ratio(double ours, @Nullable Double theirs) {
      return theirs == null || theirs == 0 ? Double.NaN : ours / theirs;
    }
  }

  private static final List<ToDoubleFunction<Score>> FIGURES =
      List.of(
          Score::cost,
          Score::toBestLayout,
          Score::toOwnColumn,
          Score::messages,
          Score::messagesToPartitioned);

  private final Map<String, List<Score>> byPolicy = new LinkedHashMap<>();

  /** Adds a result, with that of the partitioned layout on the same row. */
  public void add(ReferenceRow row, Result result, Result partitioned) {
    byPolicy
        .computeIfAbsent(result.policy(), policy -> new ArrayList<>())
        .add(new Score(row, result, partitioned));
  }

  /** For each policy its rows, then the geometric mean and the maximum of each column. */
  public Table table() {
    Table table =
        new Table(
            "policy",
            "trace",
            "topology",
            "capacity",
            "mean_cost",
            "vs_best_layout",
            "vs_own_column",
            "messages_per_request",
            "messages_vs_partitioned");
    byPolicy.forEach(
        (policy, scores) -> {
          for (Score score : scores) {
            ReferenceRow row = score.row();
            add(
                table,
                List.of(policy, row.trace(), row.topology(), Units.capacity(row.room())),
                figure -> figure.applyAsDouble(score));
          }
          add(
              table,
              List.of(policy, "geometric mean", "", ""),
              figure ->
                  Math.exp(known(scores, figure).map(Math::log).average().orElse(Double.NaN)));
          add(
              table,
              List.of(policy, "maximum", "", ""),
              figure -> known(scores, figure).max().orElse(Double.NaN));
        });
    return table;
  }

  private static void add(
      Table table, List<String> labels, ToDoubleFunction<ToDoubleFunction<Score>> valueOf) {
    List<String> cells = new ArrayList<>(labels);
    FIGURES.stream()
        .mapToDouble(valueOf)
        .forEach(value -> cells.add(Double.isNaN(value) ? "" : decimal(value, 4)));
    table.add(cells.toArray(String[]::new));
  }

  private static DoubleStream known(List<Score> scores, ToDoubleFunction<Score> figure) {
    return scores.stream().mapToDouble(figure).filter(value -> !Double.isNaN(value));
  }
}
