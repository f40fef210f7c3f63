package io.coopcache;

/**
 * Moves copies between members in the background, towards where they are asked for. In settings, a
 * planner's name is in lower case.
 */
public enum CachePlanner {
  /** Korupolu and Dahlin's amortizing placement. The default. */
  AMORTIZING,
  /** Korupolu and Dahlin's greedy placement. */
  GREEDY,
  /** Leaves placement to the policy alone. */
  OFF
}
