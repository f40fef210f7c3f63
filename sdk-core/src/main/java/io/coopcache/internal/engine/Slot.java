package io.coopcache.internal.engine;

import org.jspecify.annotations.Nullable;

/** One key as a caller found it, and what the caller wants done to it. Used by one thread. */
public class Slot<K, V> {
  /** What a commit does. */
  enum Change {
    NONE,
    SET,
    REMOVE,
    TOUCH,
    /** A removal that no listener hears of, like an eviction. */
    DROP
  }

  private final K key;
  private final long keyHash;
  private final @Nullable V value;
  Change change = Change.NONE;
  @Nullable Object packed;
  long ttl;

  /** What the origin took to give the new value, or zero if it was not loaded. */
  long loadNanos;

  @Nullable Throwable failure;
  boolean committed;
  private boolean absentAtOrigin;

  Slot(K key, long keyHash, @Nullable V value) {
    this.key = key;
    this.keyHash = keyHash;
    this.value = value;
  }

  public final K key() {
    return key;
  }

  /** The hash that an {@link Observer} is given for this key. */
  public final long keyHash() {
    return keyHash;
  }

  /** The value when the slot was taken. */
  public final @Nullable V value() {
    return value;
  }

  /** Whether a commit of this slot has any effect. */
  public boolean isHeld() {
    return false;
  }

  /** With a ttl of zero, the new value expires at once. */
  public final void set(Object packed, long ttl) {
    this.change = Change.SET;
    this.packed = packed;
    this.ttl = ttl;
  }

  public final void loadedIn(long nanos) {
    loadNanos = Math.max(1, nanos);
  }

  public final void remove() {
    change = Change.REMOVE;
  }

  public final void drop() {
    change = Change.DROP;
  }

  /** Gives the entry a new ttl, which may be zero. */
  public final void touch(long ttl) {
    this.change = Change.TOUCH;
    this.ttl = ttl;
  }

  /** Whether its change has taken effect. */
  public final boolean isCommitted() {
    return committed;
  }

  /** The loader has no value, which on release those who wait for this load are told. */
  public final void absentAtOrigin() {
    absentAtOrigin = true;
  }

  /** Whether the load that this caller made, or waited for, found nothing. */
  public final boolean isAbsentAtOrigin() {
    return absentAtOrigin;
  }

  /** On release, those who wait for this load fail too. */
  public final void fail(Throwable cause) {
    failure = cause;
  }
}
