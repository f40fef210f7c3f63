package io.coopcache.internal.protocol;

/** What one cache on one member has done. Guarded by the member's lock. */
public final class Counters {
  public long evictions;
  public long expirations;
  public long handOffsSent;
  public long handOffsTaken;

  /** Bytes of values sent to members outside this member's smallest cluster. */
  public long bytesAcrossZones;

  /** Invalidations for which this member, as a home, waited on others; and for how long. */
  public long invalidationWaits;

  public long invalidationWaitNanos;
}
