package io.coopcache.internal.protocol;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One member's place in one key's tree: its own copy, and which children may have one below them.
 *
 * <p>The invariant behind every promise: from a copy that serves hits up to the root home, each
 * member is on record at its parent, or an invalidation is on its way down to it.
 */
final class KeyState {
  private static final long[] NO_CHILDREN = {};
  private static final int INDEX_BITS = 16;

  final Key key;
  volatile @Nullable HeldCopy copy;

  /** A value may be kept here only under a token at least this high. */
  long validFrom;

  /** Whether the parent has this member on record, or will once our messages arrive. */
  boolean onRecord;

  boolean noticeQueued;

  @Nullable Activity activity;

  /** Each child's index, under the stamp of the last grant or push that we sent it for this key. */
  private long[] children = NO_CHILDREN;

  /** What only a key in motion needs. */
  static final class Activity {
    /** Reads by this member that are under way. */
    int pins;

    @Nullable Fetch fetch;
    @Nullable Expiry expiry;
    @Nullable Invalidation invalidation;

    /** At the root home: who holds the right to load or to run user code. */
    @Nullable RightId right;

    @Nullable ArrayDeque<KeyMessage> deferred;

    boolean isIdle() {
      return pins == 0
          && expiry == null
          && invalidation == null
          && right == null
          && deferred == null;
    }
  }

  KeyState(Key key, long validFrom) {
    this.key = key;
    this.validFrom = validFrom;
  }

  Activity activity() {
    if (activity == null) {
      activity = new Activity();
    }
    return activity;
  }

  @Nullable Invalidation invalidation() {
    return activity == null ? null : activity.invalidation;
  }

  @Nullable RightId right() {
    return activity == null ? null : activity.right;
  }

  int pins() {
    return activity == null ? 0 : activity.pins;
  }

  boolean isEmpty() {
    return copy == null && children.length == 0 && (activity == null || activity.isIdle());
  }

  int childCount() {
    return children.length;
  }

  int child(int position) {
    return (int) (children[position] & ((1 << INDEX_BITS) - 1));
  }

  boolean hasChild(int member) {
    return find(member) >= 0;
  }

  /** Puts a child on record. A stamp of 0 keeps the one that it has. */
  void addChild(int member, long stamp) {
    int position = find(member);
    if (position < 0) {
      position = children.length;
      children = Arrays.copyOf(children, position + 1);
    }
    children[position] = Math.max(children[position], stamp << INDEX_BITS | member);
  }

  /** Whether we sent that child something for this key which it had not yet seen when it spoke. */
  boolean crossed(int member, long seen) {
    int position = find(member);
    return position >= 0 && children[position] >>> INDEX_BITS > seen;
  }

  void removeChild(int member) {
    int position = find(member);
    if (position >= 0) {
      children[position] = children[children.length - 1];
      children = children.length == 1 ? NO_CHILDREN : Arrays.copyOf(children, children.length - 1);
    }
  }

  void removeChildren() {
    children = NO_CHILDREN;
  }

  private int find(int member) {
    for (int position = 0; position < children.length; position++) {
      if (child(position) == member) {
        return position;
      }
    }
    return -1;
  }
}
