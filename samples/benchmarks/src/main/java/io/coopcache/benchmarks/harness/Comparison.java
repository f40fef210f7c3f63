package io.coopcache.benchmarks.harness;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One kind of work, with each contender's result in every round. The first listed is ours. */
public final class Comparison {
  /** A bound on our result: on its ratio to a peer's, or on the result itself. */
  record Target(boolean atLeast, double bound, boolean isRatio) {
    boolean isMetBy(double figure) {
      return atLeast ? figure >= bound : figure <= bound;
    }
  }

  /** The median of some rounds, and their range. */
  public record Spread(double median, double min, double max) {
    static Spread of(List<Double> rounds) {
      double[] sorted = rounds.stream().mapToDouble(Double::doubleValue).sorted().toArray();
      int last = sorted.length - 1;
      return new Spread((sorted[last / 2] + sorted[(last + 1) / 2]) / 2, sorted[0], sorted[last]);
    }
  }

  final String work;
  final String unit;
  final boolean hasRatios;
  final Map<String, Target> targets = new HashMap<>();

  private final Map<String, List<Double>> results = new LinkedHashMap<>();
  private final Map<String, Map<String, List<Double>>> asides = new HashMap<>();

  private Comparison(String work, String unit, boolean hasRatios) {
    this.work = work;
    this.unit = unit;
    this.hasRatios = hasRatios;
  }

  public static Comparison ofRatios(String work, String unit) {
    return new Comparison(work, unit, true);
  }

  /** For figures that are judged on their own. */
  public static Comparison ofFigures(String work, String unit) {
    return new Comparison(work, unit, false);
  }

  public void add(Object contender, double result) {
    results.computeIfAbsent(contender.toString(), unused -> new ArrayList<>()).add(result);
  }

  /** Something else that was seen in a round, such as the bytes allocated. */
  public void addAside(Object contender, String what, double figure) {
    asides
        .computeIfAbsent(contender.toString(), unused -> new LinkedHashMap<>())
        .computeIfAbsent(what, unused -> new ArrayList<>())
        .add(figure);
  }

  public Comparison atLeast(double bound, Object contender) {
    targets.put(contender.toString(), new Target(true, bound, hasRatios));
    return this;
  }

  public Comparison atMost(double bound, Object contender) {
    targets.put(contender.toString(), new Target(false, bound, hasRatios));
    return this;
  }

  public List<String> contenders() {
    return List.copyOf(results.keySet());
  }

  public Spread result(String contender) {
    return Spread.of(requireNonNull(results.get(contender)));
  }

  /** Ours over theirs, round by round, since the turns of one round share the machine's mood. */
  Spread ratio(String contender) {
    List<Double> ours = results.values().iterator().next();
    List<Double> theirs = requireNonNull(results.get(contender));
    return Spread.of(
        IntStream.range(0, ours.size()).mapToObj(i -> ours.get(i) / theirs.get(i)).toList());
  }

  /** The mean of each aside, so that one bad round is not hidden. */
  public Map<String, Double> asides(String contender) {
    Map<String, Double> means = new LinkedHashMap<>();
    asides
        .getOrDefault(contender, Map.of())
        .forEach(
            (what, rounds) ->
                means.put(what, rounds.stream().collect(Collectors.averagingDouble(x -> x))));
    return means;
  }
}
