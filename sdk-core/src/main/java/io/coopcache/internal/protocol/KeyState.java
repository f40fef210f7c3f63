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
 * <p>There is one for each copy and one at each of its homes, so it is kept to 48 bytes: it is its
 * own key, its first child needs no array, and what is small or rare shares a field.
 */
final class KeyState extends Key {
  private static final long NO_CHILD = -1;
  private static final long[] NO_CHILDREN = {};
  private static final int INDEX_BITS = 16;
  private static final int FLAG_BITS = 2;
  private static final long ON_RECORD = 1;
  private static final long NOTICE_QUEUED = 2;

  volatile @Nullable HeldCopy copy;

  /** The {@link #validFrom} token, above the two flags. */
  private long tokenAndFlags;

  /** Each child's index, under the stamp of the last grant or push that we sent it for this key. */
  private long firstChild = NO_CHILD;

  /** The other children as a {@code long[]}, or the {@link Activity}, which then holds them. */
  private Object rest = NO_CHILDREN;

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

    private long[] otherChildren = NO_CHILDREN;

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
    setValidFrom(validFrom);
  }

  /** A value may be kept here only under a token at least this high. */
  long validFrom() {
    return tokenAndFlags >> FLAG_BITS;
  }

  void setValidFrom(long token) {
    tokenAndFlags = token << FLAG_BITS | (tokenAndFlags & (ON_RECORD | NOTICE_QUEUED));
  }

  /** Whether the parent has this member on record, or will once our messages arrive. */
  boolean isOnRecord() {
    return (tokenAndFlags & ON_RECORD) != 0;
  }

  void setOnRecord(boolean onRecord) {
    setFlag(ON_RECORD, onRecord);
  }

  boolean isNoticeQueued() {
    return (tokenAndFlags & NOTICE_QUEUED) != 0;
  }

  void setNoticeQueued(boolean queued) {
    setFlag(NOTICE_QUEUED, queued);
  }

  /** Finds or makes the activity. */
  Activity activity() {
    if (rest instanceof Activity activity) {
      return activity;
    }
    Activity activity = new Activity();
    activity.otherChildren = otherChildren();
    rest = activity;
    return activity;
  }

  @Nullable Activity currentActivity() {
    return rest instanceof Activity activity ? activity : null;
  }

  void dropIdleActivity() {
    if (rest instanceof Activity activity && activity.isIdle()) {
      rest = activity.otherChildren;
    }
  }

  @Nullable Invalidation invalidation() {
    return rest instanceof Activity activity ? activity.invalidation : null;
  }

  @Nullable RightId right() {
    return rest instanceof Activity activity ? activity.right : null;
  }

  int pins() {
    return rest instanceof Activity activity ? activity.pins : 0;
  }

  boolean isEmpty() {
    return copy == null
        && firstChild == NO_CHILD
        && (!(rest instanceof Activity activity) || activity.isIdle());
  }

  int childCount() {
    return firstChild == NO_CHILD ? 0 : 1 + otherChildren().length;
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
      long[] others = Arrays.copyOf(otherChildren(), childCount());
      others[others.length - 1] = entry;
      setOtherChildren(others);
    }
  }

  /** Whether we sent that child something for this key which it had not yet seen when it spoke. */
  boolean crossed(int member, long seen) {
    int position = find(member);
    return position >= 0 && entry(position) >>> INDEX_BITS > seen;
  }

  void removeChild(int member) {
    int position = find(member);
    int others = otherChildren().length;
    if (position >= 0 && others == 0) {
      firstChild = NO_CHILD;
    } else if (position >= 0) {
      setEntry(position, otherChildren()[others - 1]);
      setOtherChildren(others == 1 ? NO_CHILDREN : Arrays.copyOf(otherChildren(), others - 1));
    }
  }

  void removeChildren() {
    firstChild = NO_CHILD;
    setOtherChildren(NO_CHILDREN);
  }

  private void setFlag(long flag, boolean on) {
    tokenAndFlags = on ? tokenAndFlags | flag : tokenAndFlags & ~flag;
  }

  private long[] otherChildren() {
    return rest instanceof Activity activity ? activity.otherChildren : (long[]) rest;
  }

  private void setOtherChildren(long[] others) {
    if (rest instanceof Activity activity) {
      activity.otherChildren = others;
    } else {
      rest = others;
    }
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
    return position == 0 ? firstChild : otherChildren()[position - 1];
  }

  private void setEntry(int position, long entry) {
    if (position == 0) {
      firstChild = entry;
    } else {
      otherChildren()[position - 1] = entry;
    }
  }
}
