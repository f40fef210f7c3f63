package io.coopcache.internal.policy;

import io.coopcache.internal.store.Room;

/** Makes policies from the names that settings use. */
public final class Policies {
  private Policies() {}

  public static Policy create(String name, Room room) {
    return switch (name) {
      case "greedy-dual", "adaptive" -> new GreedyDual(room);
      default -> throw new IllegalArgumentException("Unknown policy: " + name);
    };
  }
}
