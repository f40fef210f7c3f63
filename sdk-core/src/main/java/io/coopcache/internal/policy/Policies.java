package io.coopcache.internal.policy;

import io.coopcache.internal.store.Room;

/** Makes policies from the names that settings use. */
public final class Policies {
  private Policies() {}

  public static Policy create(String name, Room room) {
    return switch (name) {
      case "adaptive" -> new Adaptive(room);
      case "greedy-dual" -> new GreedyDual(room);
      case "hrc-greedy-dual" -> new HrcGreedyDual(room);
      case "adc" -> new Adc(room);
      case "dump-and-clear" -> new DumpAndClear(room);
      case "en-route" -> new EnRoute(room);
      case "gdsf" -> new Gdsf(room);
      case "lru" -> new Lru(room);
      case "lfu" -> new Lfu(room);
      case "lce" -> new PathBaseline.Lce(room);
      case "prob" -> new PathBaseline.Prob(room);
      case "lcd" -> new PathBaseline.Lcd(room);
      default -> throw new IllegalArgumentException("Unknown policy: " + name);
    };
  }
}
