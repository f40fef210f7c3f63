package io.coopcache.lab.layout;

import io.coopcache.lab.cost.Deployment;
import io.coopcache.lab.cost.Meter;
import io.coopcache.lab.cost.Scenario;
import io.coopcache.lab.topology.Topology;
import java.util.ArrayList;
import java.util.List;

/**
 * A conventional way to lay out caches: keys are hashed over the members of each cluster at some
 * level, and each member may keep a Caffeine cache in front.
 *
 * @param level 0 hashes over each zone, and the topology's last level over the whole group
 * @param nearPercent how much of a member's room its near cache takes; at 100 nothing is hashed
 * @param backup whether each entry has a second copy, which takes room and answers no read
 */
public record Layout(int level, Eviction eviction, int nearPercent, boolean backup) {
  public static final String ISOLATED = "isolated";
  public static final String PARTITIONED = "partitioned";
  public static final String PARTITIONED_BACKUP = "partitioned-backup";
  public static final String NEAR_CACHE = "near-cache";

  /** The cheapest of many layouts, picked in hindsight. */
  public static final String BEST = "best-layout";

  /** The names that each stand for one layout. */
  public static final List<String> SINGLE =
      List.of(ISOLATED, PARTITIONED, PARTITIONED_BACKUP, NEAR_CACHE);

  private static final List<Integer> NEAR_PERCENTS = List.of(0, 10, 30);

  /** What runs the hashed part of a member's room. */
  public enum Eviction {
    LRU,
    CAFFEINE
  }

  public static boolean isName(String name) {
    return SINGLE.contains(name) || name.equals(BEST);
  }

  /** The layouts that a name stands for, of which the cheapest counts. */
  public static List<Layout> named(String name, Topology topology) {
    int group = topology.distances().size() - 1;
    return switch (name) {
      case ISOLATED -> List.of(new Layout(group, Eviction.CAFFEINE, 100, false));
      case PARTITIONED -> List.of(new Layout(group, Eviction.LRU, 0, false));
      case PARTITIONED_BACKUP -> List.of(new Layout(group, Eviction.LRU, 0, true));
      case NEAR_CACHE -> List.of(new Layout(group, Eviction.LRU, 30, false));
      case BEST -> candidates(group);
      default -> throw new IllegalArgumentException("No layout is named " + name);
    };
  }

  /** Builds empty caches, for use on this thread. */
  public Deployment deploy(Scenario scenario, Meter meter) {
    CaffeineRandom.seed(scenario.seed());
    return new Grid(this, scenario, meter);
  }

  private static List<Layout> candidates(int group) {
    List<Layout> layouts = new ArrayList<>();
    for (int level = 0; level <= group; level++) {
      for (Eviction eviction : Eviction.values()) {
        for (int nearPercent : NEAR_PERCENTS) {
          layouts.add(new Layout(level, eviction, nearPercent, false));
        }
      }
    }
    return layouts;
  }
}
