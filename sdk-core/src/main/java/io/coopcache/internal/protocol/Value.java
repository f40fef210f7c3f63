package io.coopcache.internal.protocol;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import org.jspecify.annotations.Nullable;

/**
 * A value with what travels beside it.
 *
 * @param held its encoding as a {@code byte[]}, or an immutable object that the cache's {@link
 *     CacheObserver#encode} turns into one when a peer asks
 * @param bytes what key and value count against a byte bound
 * @param deadline on the clock of the member that has or sends it, or {@link Copy#NEVER}
 * @param loadCost what the origin took, in milliseconds
 */
public record Value(Object held, int bytes, long deadline, float loadCost) {
  public Value withDeadline(long newDeadline) {
    return new Value(held, bytes, newDeadline, loadCost);
  }

  /** Only for a value that is encoded. */
  public void write(WireOut out) {
    out.writeBytes((byte[]) held);
    out.writeNumber(bytes);
    out.writeNumber(deadline + 1 == Long.MIN_VALUE ? 0 : deadline + 1);
    out.writeFloat(loadCost);
  }

  public static Value read(WireIn in) {
    byte[] held = in.readBytes();
    int bytes = in.readInt();
    long deadline = in.readNumber();
    return new Value(held, bytes, deadline == 0 ? Copy.NEVER : deadline - 1, in.readFloat());
  }

  static void writeOptional(@Nullable Value value, WireOut out) {
    out.writeBoolean(value != null);
    if (value != null) {
      value.write(out);
    }
  }

  static @Nullable Value readOptional(WireIn in) {
    return in.readBoolean() ? read(in) : null;
  }

  static int sizeOf(@Nullable Value value) {
    return value == null
        ? 0
        : 16
            + (value.held instanceof byte[] encoded
                ? Math.max(encoded.length, value.bytes)
                : value.bytes);
  }
}
