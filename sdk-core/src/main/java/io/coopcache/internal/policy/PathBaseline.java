package io.coopcache.internal.policy;

import io.coopcache.internal.store.Room;
import java.util.Random;

/** The LRU caches that Li et al. compare en-route placement with. Only the lab offers them. */
abstract class PathBaseline extends Lru {
  private static final Bid OPEN = new Bid(0, 0);

  private PathBaseline(Room room) {
    super(room);
  }

  @Override
  public Bid onRequest(long keyHash, boolean own) {
    return OPEN;
  }

  /** Leave copy everywhere. */
  static final class Lce extends PathBaseline {
    Lce(Room room) {
      super(room);
    }

    @Override
    public float[] keepers(Walk walk) {
      return walk.where(stop -> walk.bids()[stop].isWilling());
    }
  }

  /** A copy at each stop with a fixed chance, which the paper does not give. */
  static final class Prob extends PathBaseline {
    private static final double CHANCE = 0.2;

    private final Random random = new Random(0);

    Prob(Room room) {
      super(room);
    }

    @Override
    public void onView(Neighbours neighbours) {
      super.onView(neighbours);
      random.setSeed(neighbours.self());
    }

    @Override
    public float[] keepers(Walk walk) {
      return walk.where(stop -> walk.bids()[stop].isWilling() && random.nextDouble() < CHANCE);
    }
  }

  /** Leave copy down: at the stop below the one that answered. */
  static final class Lcd extends PathBaseline {
    Lcd(Room room) {
      super(room);
    }

    @Override
    public float[] keepers(Walk walk) {
      float[] costs = walk.nobody();
      for (int stop = costs.length - 1; stop >= 0; stop--) {
        if (walk.bids()[stop].isWilling() && walk.members()[stop] != walk.source()) {
          costs[stop] = walk.cost();
          break;
        }
      }
      return costs;
    }
  }
}
