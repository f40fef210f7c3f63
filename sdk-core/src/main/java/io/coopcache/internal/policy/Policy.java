package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Ranking;
import org.jspecify.annotations.Nullable;

/**
 * One member's decisions for one cache. A cache that is alone uses only the {@link Ranking}. The
 * defaults are those of a policy that does not cooperate: the asker keeps all that it reads, and a
 * victim is dropped.
 *
 * <p>Members are named by their index in the view. Costs are in milliseconds.
 */
public interface Policy extends Ranking {
  int NOBODY = -1;

  /** The view or the members with this cache open have changed: forget member indexes. */
  default void onView(Neighbours neighbours) {}

  /** A miss of this member's or of one below it passes by. Returns what a copy here is worth. */
  default Bid onRequest(long keyHash, boolean own) {
    return Bid.NONE;
  }

  /** A write of the key reached this member. */
  default void onWrite(long keyHash) {}

  /**
   * This root home grants a write to another member. If it bids, the writer asks {@link #keepers}
   * about the two of them, as though it had loaded the value. The writer keeps its copy regardless.
   */
  default Bid bidForWritten(long keyHash) {
    return Bid.NONE;
  }

  /** This member's copy answers a peer. */
  default void onServe(Copy copy) {
    onHits(copy, 1);
  }

  /**
   * Says which stops of a walk keep a copy. Runs at the member that has the value.
   *
   * @return for each stop the {@link Copy#cost} of its copy, or a negative number for no copy
   */
  default float[] keepers(Walk walk) {
    return walk.askerOnly();
  }

  /** A holder to ask directly, in place of the walk. Such a read leaves no copy. */
  default int hint(long keyHash) {
    return NOBODY;
  }

  /** A read of this member's was answered by {@code holder}, or a hint was wrong (NOBODY). */
  default void onLocated(long keyHash, int holder) {}

  /** What this member would give up for one more copy. Rides on messages that it sends anyway. */
  default @Nullable Quote quote(boolean hasRoom) {
    return null;
  }

  /** A member that leaves hands over its copies from the highest of these down. */
  default double handOverOrder(Copy copy) {
    return copy.rank;
  }

  /** Describes a copy just evicted, if it is worth handing to another member. */
  default @Nullable Victim handOff(Copy evicted) {
    return null;
  }

  /**
   * A victim has come up to a cluster that this member is home of, and that has no other copy.
   *
   * @param cluster the members of that cluster that have the cache open, but the evicting one
   * @return who should take it, or NOBODY to pass it further up
   */
  default int taker(Victim victim, int[] cluster, boolean root) {
    return NOBODY;
  }

  /**
   * The members to ask for {@link #roomCost}. If there are any, they decide, not {@link #taker}.
   */
  default int[] overlay() {
    return new int[0];
  }

  /** The worth of what this member would give up for a victim, or infinity if it would refuse. */
  default float roomCost(Victim victim, int bytes) {
    return Float.POSITIVE_INFINITY;
  }

  /** Whether to take a victim. If so, {@link #onAdd} follows, with {@code copy} as left here. */
  default boolean takes(Victim victim, Copy copy, boolean hasRoom) {
    return hasRoom;
  }
}
