package io.coopcache.lab.live;

import java.util.List;

/**
 * What a run counted, member by member.
 *
 * @param warmUp the counts after the requests that {@code replay} leaves out of its figures
 * @param oneLruLoads the loads of a single LRU cache with the room of all members
 */
record Outcome(List<Tally> warmUp, List<Tally> end, long oneLruLoads) {}
