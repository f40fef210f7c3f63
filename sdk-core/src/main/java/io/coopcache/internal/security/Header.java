package io.coopcache.internal.security;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The start of a sealed frame: readable by anyone, and covered by the frame's tag.
 *
 * @param number counts the sender's frames from 0, whoever they are for
 * @param sentMillis the sender's wall clock
 */
record Header(Kind kind, Sender sender, long number, long sentMillis) {
  static final int BYTES = 1 + 4 * Long.BYTES;
  static final int TAG_BYTES = 16;

  /** Returns null if the frame is too short to be one of ours. */
  static @Nullable Header read(Kind kind, byte[] frame) {
    if (frame.length < BYTES + TAG_BYTES) {
      return null;
    }
    ByteBuffer in = ByteBuffer.wrap(frame, 1, BYTES - 1);
    return new Header(kind, new Sender(in.getLong(), in.getLong()), in.getLong(), in.getLong());
  }

  ByteBuffer writeTo(ByteBuffer out) {
    return out.put(kind.code)
        .putLong(sender.member())
        .putLong(sender.salt())
        .putLong(number)
        .putLong(sentMillis);
  }
}
