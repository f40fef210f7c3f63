package io.coopcache.internal.membership;

import java.util.concurrent.TimeUnit;

/**
 * The protocol's times, in nanoseconds.
 *
 * @param tick how often time limits are checked
 * @param heartbeat how often each peer hears from a member
 * @param lease how long an acknowledged heartbeat lets a member use its copies; also the silence
 *     after which a member is dropped
 * @param read how long a read waits without news before it falls back
 * @param write how long a write waits without news before it fails; outlasts two view changes
 * @param right how long a loader, writer or processor may hold up a key
 * @param discovery how long a starting member listens for a group before it founds one
 */
public record Timing(
    long tick, long heartbeat, long lease, long read, long write, long right, long discovery) {
  public static final Timing STANDARD =
      new Timing(
          millis(50),
          millis(500),
          millis(5_000),
          millis(2_000),
          millis(20_000),
          millis(300_000),
          millis(1_500));

  /** For a simulated network that never fails, where heartbeats would only slow the run. */
  public Timing stretched(int factor) {
    return new Timing(
        tick * factor,
        heartbeat * factor,
        lease * factor,
        read * factor,
        write * factor,
        right * factor,
        discovery);
  }

  /** A lease, as long as it can seem on another member's clock. */
  long promise() {
    return lease + lease / Peer.DRIFT;
  }

  private static long millis(long millis) {
    return TimeUnit.MILLISECONDS.toNanos(millis);
  }
}
