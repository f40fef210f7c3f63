package io.coopcache.lab.layout;

/** One bounded cache on one member. Only keys and their weights are kept. */
interface Shard {
  /** Whether the key is here, which counts as a use of it. */
  boolean get(int key);

  void put(int key, int weight);

  void remove(int key);
}
