package io.coopcache.lab.cost;

/** Whether a read pays for finding a copy. */
public enum Lookup {
  /** It pays for every hop that it waits for. */
  PAID,
  /** It pays only the round trip to the holder, or only the origin, as in the papers. */
  FREE
}
