package io.coopcache;

/**
 * Decides which members keep a copy, and which copy leaves when room runs out. In settings, a
 * policy's name is in lower case with dashes: {@code greedy-dual}.
 */
public enum CachePolicy {
  /** Adjusts to the workload. The default. */
  ADAPTIVE,
  /** Keeps the copies that were used lately and cost the most to get again. */
  GREEDY_DUAL,
  /** Korupolu and Dahlin's hierarchical GreedyDual, which favours a cluster's last copy. */
  HRC_GREEDY_DUAL,
  /** Kaiser, Tsui and Liu's adaptive distributed caching. */
  ADC,
  /** Zhang and Wu's dump-and-clear. */
  DUMP_AND_CLEAR,
  /** Places copies on the path of a request, where they save the most. */
  EN_ROUTE,
  /** GreedyDual weighted by size and frequency. */
  GDSF,
  /** Evicts the least recently used copy. */
  LRU,
  /** Evicts the least frequently used copy. */
  LFU,
  /**
   * Every member that opens the cache holds every entry. Evicts nothing; refuses puts when full.
   */
  REPLICATED
}
