package io.coopcache.internal.sim;

import org.jspecify.annotations.Nullable;

/**
 * One call in a history, with times on one clock. Every value that is written or loaded is unique.
 *
 * @param key null for a clear
 * @param read the value that it returned or acted on, or null
 * @param written the value that it wrote or loaded, or null
 * @param end {@link #UNFINISHED} if it threw or its member died
 */
public record Call(
    Kind kind,
    @Nullable String key,
    @Nullable String read,
    @Nullable String written,
    long start,
    long end) {
  public static final long UNFINISHED = Long.MAX_VALUE;

  public enum Kind {
    /** A miss proves nothing, since an entry may vanish. */
    READ,
    /** A put, or with no value a remove, a clear, or an atomic call that found nothing. */
    WRITE,
    /** Read and wrote as one step. */
    UPDATE,
    /** A loader's look at the origin, at {@code start}. It need not replace anything. */
    LOAD
  }

  public static Call read(@Nullable String key, @Nullable String value, long start, long end) {
    return new Call(Kind.READ, key, value, null, start, end);
  }

  public static Call write(@Nullable String key, @Nullable String value, long start, long end) {
    return new Call(Kind.WRITE, key, null, value, start, end);
  }

  public static Call update(
      @Nullable String key, @Nullable String read, @Nullable String written, long start, long end) {
    return new Call(Kind.UPDATE, key, read, written, start, end);
  }

  public static Call load(@Nullable String key, @Nullable String value, long at) {
    return new Call(Kind.LOAD, key, null, value, at, at);
  }
}
