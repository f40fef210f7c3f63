package io.coopcache.internal.protocol;

import org.jspecify.annotations.Nullable;

/**
 * The end of a read.
 *
 * @param copy this member's copy of the value, if it has one
 * @param source the id of the member that answered
 * @param level of the smallest cluster shared with that member, or -1 if it was this one
 * @param distance the round trip to that member in milliseconds
 * @param failure what a loader threw, or why the read could not go on
 */
public record Read(
    Status status,
    @Nullable Value value,
    @Nullable HeldCopy copy,
    long source,
    int level,
    float distance,
    @Nullable Throwable failure) {
  public enum Status {
    LOCAL_HIT,
    PEER_HIT,
    /** By a loader on this member. */
    LOADED,
    ABSENT,
    /** The group is sick: take it as a miss, or load and keep nothing. */
    UNANSWERED,
    FAILED
  }

  static final Read ABSENT = of(Status.ABSENT, null);
  static final Read UNANSWERED = of(Status.UNANSWERED, null);

  static Read failed(Throwable failure) {
    return of(Status.FAILED, failure);
  }

  static Read here(Status status, Value value, @Nullable HeldCopy copy, long self) {
    return new Read(status, value, copy, self, -1, 0, null);
  }

  private static Read of(Status status, @Nullable Throwable failure) {
    return new Read(status, null, null, 0, -1, 0, failure);
  }
}
