package io.coopcache.internal.protocol;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A write that is passing a member, which waits for its children to acknowledge it. */
final class Invalidation {
  final BitSet awaited = new BitSet();

  /** The grant to pass on afterwards, or null if the parent awaits an acknowledgement. */
  final WriteMessages.@Nullable Grant grant;

  final long startedAt;
  long replacedUntil;

  Invalidation(WriteMessages.@Nullable Grant grant, long startedAt) {
    this.grant = grant;
    this.startedAt = startedAt;
  }
}
