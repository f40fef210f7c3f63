package io.coopcache;

/**
 * One round of a cache's planner, for the whole group. A saving is a share of what reads cost under
 * the policy alone, and is negative for a loss.
 *
 * @param keys the keys that were considered
 * @param moves the copies that members were told to fetch from their peers
 * @param bytes the size of those copies
 * @param predictedSaving what the best plan would have saved on the latest reads, which it was not
 *     computed from; 0 if there were no earlier reads to compute it from
 * @param seenSaving what the plan that was in force saved on those reads; 0 if there was none
 */
public record PlannerRound(
    int keys, int moves, long bytes, double predictedSaving, double seenSaving) {}
