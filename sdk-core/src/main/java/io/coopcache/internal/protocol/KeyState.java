package io.coopcache.internal.protocol;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One member's place in one key's tree: its own copy, and which children may have one below them.
 *
 * <p>The invariant behind every promise: from a copy that serves hits up to the root home, each
 * member is on record at its parent, or an invalidation is on its way down to it.
 *
 * <p>There is one for each copy and one at each of its homes, so it is kept small: it is its own
 * key, and its first child needs no array.
 */
final class KeyState extends Key {
  private static final long NO_CHILD = -1;
  private static final long[] NO_CHILDREN = {};
  private static final int INDEX_BITS = 16;

  volatile @Nullable HeldCopy copy;

  /** A value may be kept here only under a token at least this high. */
  long validFrom;

  /** Whether the parent has this member on record, or will once our messages arrive. */
  boolean onRecord;

  boolean noticeQueued;

  @Nullable Activity activity;

  /** Each child's index, under the stamp of the last grant or push that we sent it for this key. */
  private long firstChild = NO_CHILD;

  private long[] otherChildren = NO_CHILDREN;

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
    super(key);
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
    return copy == null && firstChild == NO_CHILD && (activity == null || activity.isIdle());
  }

  int childCount() {
    return firstChild == NO_CHILD ? 0 : 1 + otherChildren.length;
  }

  int child(int position) {
    return (int) (entry(position) & ((1 << INDEX_BITS) - 1));
  }

  boolean hasChild(int member) {
    return find(member) >= 0;
  }

  /** Puts a child on record. A stamp of 0 keeps the one that it has. */
  void addChild(int member, long stamp) {
    int position = find(member);
    long entry = stamp << INDEX_BITS | member;
    if (position >= 0) {
      setEntry(position, Math.max(entry(position), entry));
    } else if (firstChild == NO_CHILD) {
      firstChild = entry;
    } else {
      otherChildren = Arrays.copyOf(otherChildren, otherChildren.length + 1);
      otherChildren[otherChildren.length - 1] = entry;
    }
  }

  /** Whether we sent that child something for this key which it had not yet seen when it spoke. */
  boolean crossed(int member, long seen) {
    int position = find(member);
    return position >= 0 && entry(position) >>> INDEX_BITS > seen;
  }

  void removeChild(int member) {
    int position = find(member);
    int others = otherChildren.length;
    if (position >= 0 && others == 0) {
      firstChild = NO_CHILD;
    } else if (position >= 0) {
      setEntry(position, otherChildren[others - 1]);
      otherChildren = others == 1 ? NO_CHILDREN : Arrays.copyOf(otherChildren, others - 1);
    }
  }

  void removeChildren() {
    firstChild = NO_CHILD;
    otherChildren = NO_CHILDREN;
  }

  private int find(int member) {
    for (int position = childCount() - 1; position >= 0; position--) {
      if (child(position) == member) {
        return position;
      }
    }
    return -1;
  }

  private long entry(int position) {
    return position == 0 ? firstChild : otherChildren[position - 1];
  }

  private void setEntry(int position, long entry) {
    if (position == 0) {
      firstChild = entry;
    } else {
      otherChildren[position - 1] = entry;
    }
  }
}
