package io.coopcache.internal.placement;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Keys bid for members' room until none wants another copy at the going prices.
 *
 * <p>A key bids where one more copy would save the most over the price. It offers as much as leaves
 * that member as good as its second choice, and one step more. A member that is overfull turns its
 * lowest bid away, which becomes its price, and that key bids again. So a chain of moves and swaps
 * of any length can come about, one bid at a time.
 */
final class Auction {
  /** Bounds the work. Keys that are still waiting then go without. */
  private static final int MAX_TURNS_PER_STAKE = 64;

  private final Problem problem;
  private final Demand demand;
  private final Stakes stakes;
  private final double step;
  private final Prices prices;
  private final Bids[] bids;
  private final long[] free;
  private final boolean[] wasFull;

  /** By stake: the copies at or below it. */
  private final int[] copies;

  /** The keys whose turn is to come. They take it in order, which reads the stakes in order. */
  private final BitSet waiting = new BitSet();

  // The choice of the key whose turn it is. Gains are indexed from its first stake.
  private final double[] gains;
  private int bestMember;
  private int bestStake;
  private double bestSurplus;
  private double secondSurplus;

  Auction(Problem problem, Stakes stakes, double[] openingPrices, double step) {
    this.problem = problem;
    this.stakes = stakes;
    this.step = step;
    demand = problem.demand();
    prices = new Prices(problem.tree(), openingPrices);
    free = problem.allRoom();
    wasFull = new boolean[free.length];
    bids = new Bids[free.length];
    Arrays.setAll(bids, member -> new Bids());
    copies = new int[stakes.count()];
    gains = new double[problem.tree().nodes()];
  }

  Placement run() {
    waiting.set(0, demand.keys());
    long turns = (long) MAX_TURNS_PER_STAKE * (stakes.count() + demand.keys());
    for (int key = next(0); key >= 0 && turns-- > 0; key = next(key)) {
      while (turns-- > 0 && choose(key)) {
        bid(key);
      }
      waiting.clear(key);
    }
    Placement.Builder placement = new Placement.Builder(demand.keys());
    for (int member = 0; member < bids.length; member++) {
      for (int i = 0; i < bids[member].count(); i++) {
        placement.add(member, bids[member].key(i));
      }
    }
    return placement.build();
  }

  double price(int member) {
    return prices.of(member);
  }

  /** The price of the room that is left on members that never had to turn a bid away. */
  double unsold() {
    double unsold = 0;
    for (int member = 0; member < free.length; member++) {
      if (free[member] > 0 && !wasFull[member]) {
        unsold += free[member] * prices.of(member);
      }
    }
    return unsold;
  }

  private int next(int from) {
    int key = waiting.nextSetBit(from);
    return key >= 0 ? key : waiting.nextSetBit(0);
  }

  /** Finds the best place for one more copy, if any is worth its price. */
  private boolean choose(int key) {
    bestMember = Stakes.NONE;
    bestSurplus = 0;
    secondSurplus = 0;
    int size = demand.size(key);
    int start = stakes.start(key);
    for (int stake = start, end = stakes.end(key); stake < end; stake++) {
      if (copies[stake] > 0) {
        gains[stake - start] = 0;
        continue;
      }
      double above = stake == start ? 0 : gains[stakes.parent(stake) - start];
      double gain = above + stakes.saving(stake);
      gains[stake - start] = gain;
      // Members that do not read the key differ only in price, so two for each cluster will do.
      consider(prices.cheapest(stakes.node(stake)), stake, gain, size);
      consider(prices.nextCheapest(stakes.node(stake)), stake, gain, size);
    }
    return bestMember != Stakes.NONE;
  }

  private void consider(int member, int stake, double gain, int size) {
    double surplus = gain - prices.of(member);
    if (member == bestMember) {
      // The same member, seen from further down the tree.
      bestSurplus = surplus;
      bestStake = stake;
    } else if (surplus > secondSurplus && size <= problem.room(member)) {
      secondSurplus = Math.min(surplus, bestSurplus);
      if (surplus > bestSurplus) {
        bestMember = member;
        bestStake = stake;
        bestSurplus = surplus;
      }
    }
  }

  private void bid(int key) {
    int member = bestMember;
    Bids standing = bids[member];
    double amount = prices.of(member) + bestSurplus - secondSurplus + step;
    standing.add(Math.nextUp((float) amount), key, bestStake);
    count(bestStake, 1);
    free[member] -= demand.size(key);
    while (free[member] < 0) {
      wasFull[member] = true;
      int loser = standing.key(0);
      prices.raise(member, standing.amount(0));
      count(standing.stake(0), -1);
      free[member] += demand.size(loser);
      standing.removeLowest();
      waiting.set(loser);
    }
  }

  private void count(int stake, int change) {
    for (int at = stake; at != Stakes.NONE; at = stakes.parent(at)) {
      copies[at] += change;
    }
  }
}
