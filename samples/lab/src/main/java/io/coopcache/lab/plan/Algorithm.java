package io.coopcache.lab.plan;

import io.coopcache.internal.placement.Placement;
import io.coopcache.internal.placement.Placements;
import io.coopcache.internal.placement.Problem;
import java.util.Locale;

/** The placement algorithms, in the order in which they are printed. */
enum Algorithm {
  MFU,
  GREEDY,
  AMORTIZING,
  REFINED,
  OPTIMAL;

  record Run(double meanCost, double millis) {}

  Placement place(Problem problem) {
    return switch (this) {
      case MFU -> Placements.mfu(problem);
      case GREEDY -> Placements.greedy(problem);
      case AMORTIZING -> Placements.amortizing(problem);
      case REFINED -> Placements.refined(problem);
      case OPTIMAL -> Optimum.of(problem);
    };
  }

  Run run(Problem problem) {
    long start = System.nanoTime();
    Placement placement = place(problem);
    double millis = (System.nanoTime() - start) / 1e6;
    return new Run(problem.meanCost(placement), millis);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
