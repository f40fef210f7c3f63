package io.coopcache.internal.placement;

import com.google.common.primitives.Ints;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;

/** The placement algorithms. None exceeds a member's room, and one input gives one result. */
public final class Placements {
  private Placements() {}

  /** Each member keeps what it reads most often for its size, whatever the others keep. */
  public static Placement mfu(Problem problem) {
    Demand demand = problem.demand();
    Rates[] rates = Rates.ofMembers(problem);
    Placement.Builder placement = new Placement.Builder(demand.keys());
    for (int member = 0; member < rates.length; member++) {
      Rates own = rates[member];
      Order order = new Order();
      // Members do not agree on ties, so each takes its keys in an order of its own.
      int[] indexes = IntStream.range(0, own.count()).toArray();
      Collections.shuffle(Ints.asList(indexes), new Random(member));
      for (int i = 0; i < indexes.length; i++) {
        order.add(i, own.rate(indexes[i]) / demand.size(own.key(indexes[i])));
      }
      long free = problem.room(member);
      for (int i : order.highestFirst()) {
        int key = own.key(indexes[i]);
        if (demand.size(key) <= free) {
          free -= demand.size(key);
          placement.add(member, key);
        }
      }
    }
    return placement.build();
  }

  /** Korupolu and Dahlin, table 2. */
  public static Placement greedy(Problem problem) {
    return new BottomUp(problem, /* amortizing= */ false).run();
  }

  /** Korupolu and Dahlin, table 3. */
  public static Placement amortizing(Problem problem) {
    return new BottomUp(problem, /* amortizing= */ true).run();
  }

  /** Amortizing placement, improved by pricing each member's room. It never costs more. */
  public static Placement refined(Problem problem) {
    return refined(problem, Placement.empty(problem.demand().keys()));
  }

  /** As above, but a copy that is {@code present} stays where moving it would gain very little. */
  public static Placement refined(Problem problem, Placement present) {
    return Refinement.refine(problem, amortizing(problem), present);
  }
}
