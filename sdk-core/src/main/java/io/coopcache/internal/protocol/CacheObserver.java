package io.coopcache.internal.protocol;

/** What the protocol needs from the user of a cache. Runs under the member's lock: never block. */
public interface CacheObserver {
  /** Encodes a {@link Value#held} that is not a {@code byte[]}. */
  default byte[] encode(Object held) {
    throw new IllegalArgumentException("Cannot encode " + held.getClass());
  }

  /** The copy's value is now null. */
  default void onRetired(HeldCopy copy) {}

  /** A copy expired while some member listens. The observer must {@link Expiry#end} this. */
  default void onExpired(Expiry expiry) {
    expiry.end();
  }

  /**
   * A change, once and in order per key, while this member listens.
   *
   * @param heard to be run under the member's lock; the writer waits for it
   */
  default void onEvent(Key key, byte[] event, Runnable heard) {
    heard.run();
  }
}
