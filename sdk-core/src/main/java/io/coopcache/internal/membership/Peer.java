package io.coopcache.internal.membership;

import com.google.common.math.LongMath;
import io.coopcache.internal.view.MemberInfo;

/** What a member knows of another, in its view or not. Times are on the knowing member's clock. */
final class Peer {
  static final long LONG_AGO = Long.MIN_VALUE / 2;

  /** Two monotonic clocks are taken to run within one part in this many of each other. */
  static final int DRIFT = 100;

  final MemberInfo info;
  Packet.Standing standing = Packet.Standing.UNKNOWN;

  /** Its last heartbeat, to send back. */
  Packet.Echo echo = Packet.Echo.NONE;

  long heardAt;

  /** When we sent the last heartbeat that it echoed: proof that both directions worked. */
  long echoedAt = LONG_AGO;

  /** The same, for a heartbeat that it vouched for in the current view. */
  long vouchedAt = LONG_AGO;

  /** We take part in no view without it until then, since it may be using its copies. */
  long promisedUntil = LONG_AGO;

  long graceUntil = LONG_AGO;
  boolean left;

  private long clockOffset = LONG_AGO;

  Peer(MemberInfo info, long now) {
    this.info = info;
    this.heardAt = now;
  }

  boolean isAlive(long now, Timing timing) {
    return !left && (now < echoedAt + timing.lease() || now < graceUntil);
  }

  /** Our heartbeat left before it arrived, so the offset errs towards an earlier local time. */
  void onEcho(Packet.Echo ours) {
    long drifted =
        clockOffset == LONG_AGO ? LONG_AGO : clockOffset - (ours.sentAt() - echoedAt) / DRIFT;
    clockOffset = Math.max(drifted, ours.sentAt() - ours.receivedAt());
    echoedAt = ours.sentAt();
  }

  /** A time on our clock that is no later than {@code theirs} on the peer's. */
  long toLocal(long theirs) {
    return clockOffset == LONG_AGO ? 0 : Math.max(0, LongMath.saturatedAdd(theirs, clockOffset));
  }
}
