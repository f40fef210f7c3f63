package io.coopcache.internal.placement;

import java.util.Arrays;

/**
 * Improves a placement by a series of {@link Auction auctions}. Large steps find rough prices
 * quickly, and each auction opens a little below the prices of the last, with a smaller step.
 *
 * <p>With equal sizes, an auction that sells all room that has a price ends within one step for
 * each copy of the optimum. The given placement sets the first step and the last, and stands unless
 * an auction beats it.
 */
final class Refinement {
  /** The last step, summed over all copies, as a share of the cost. */
  private static final double TOLERANCE = 0.01;

  private static final double STEP_DIVISOR = 4;

  /** How far an auction opens below the last one's prices, in that one's steps. */
  private static final double OPENING_DISCOUNT = 1.5;

  /** An auction opened too high if unsold room is worth more than this for each copy. */
  private static final double UNSOLD_STEPS = 0.25;

  private static final int MAX_AUCTIONS = 24;

  private Refinement() {}

  static Placement refine(Problem problem, Placement start, Placement present) {
    Demand demand = problem.demand();
    double usedRoom = 0;
    for (int key = 0; key < demand.keys(); key++) {
      usedRoom += (double) demand.size(key) * (start.end(key) - start.start(key));
    }
    double startCost = problem.cost(start);
    if (usedRoom == 0 || startCost == 0) {
      return start;
    }
    double lastStep = TOLERANCE * startCost / usedRoom;
    Stakes stakes = new Stakes(problem, present, 2 * lastStep);
    int finerSteps = 0;
    double step = lastStep;
    double dearest = dearestMissing(problem, start);
    while (step * STEP_DIVISOR * STEP_DIVISOR < dearest && finerSteps < MAX_AUCTIONS / 2) {
      step *= STEP_DIVISOR;
      finerSteps++;
    }

    double[] prices = new double[problem.tree().members()];
    Arrays.setAll(prices, member -> problem.room(member) == 0 ? Double.POSITIVE_INFINITY : 0);
    double discount = 0;
    Placement result = start;
    for (int i = 0; i < MAX_AUCTIONS && finerSteps >= 0; i++) {
      Auction auction = new Auction(problem, stakes, prices, step);
      result = auction.run();
      if (auction.unsold() > UNSOLD_STEPS * step * usedRoom) {
        // Prices never fall within an auction, so this one has to be held again.
        discount *= 2;
      } else {
        discount = OPENING_DISCOUNT * step;
        step /= STEP_DIVISOR;
        finerSteps--;
      }
      for (int member = 0; member < prices.length; member++) {
        prices[member] = Math.max(0, auction.price(member) - discount);
      }
    }
    return problem.cost(result) <= startCost ? result : start;
  }

  /** The most that a key without a copy would save for its size: about what room is worth. */
  private static double dearestMissing(Problem problem, Placement placement) {
    Demand demand = problem.demand();
    Coverage coverage = new Coverage(problem.tree());
    double dearest = 0;
    for (int key = 0; key < demand.keys(); key++) {
      coverage.select(placement, key);
      double saving = 0;
      for (int entry = demand.start(key); entry < demand.end(key); entry++) {
        int member = demand.member(entry);
        double distance = Math.min(coverage.distance(member), demand.originCost(key));
        saving += demand.rate(entry) * (distance - problem.tree().diameter(member));
      }
      dearest = Math.max(dearest, saving / demand.size(key));
    }
    return dearest;
  }
}
