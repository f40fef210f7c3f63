package io.coopcache;

/**
 * One round of a cache's planner.
 *
 * @param keys how many keys it placed
 * @param moves how many copies it had made
 * @param costBeforeMillis the expected cost of a read under the placement that it found
 * @param costAfterMillis the same under the placement that it chose
 */
public record PlannerRound(int keys, int moves, double costBeforeMillis, double costAfterMillis) {}
