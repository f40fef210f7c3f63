package io.coopcache.lab.live;

import io.coopcache.lab.workload.Request.Op;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One request as a member gets it, with what the origin holds for its key at that moment.
 *
 * @param version how often the key has been written
 */
record Order(Op op, int key, long version, int size, long loadMicros) {
  private static final int HEADER_BYTES = Integer.BYTES + Long.BYTES;

  static Order parse(String line) {
    String[] words = line.split(" ", -1);
    return new Order(
        Op.valueOf(words[0]),
        Integer.parseInt(words[1]),
        Long.parseLong(words[2]),
        Integer.parseInt(words[3]),
        Long.parseLong(words[4]));
  }

  String toLine() {
    return op + " " + key + " " + version + " " + size + " " + loadMicros;
  }

  byte[] value() {
    return valueOfLength(Math.max(HEADER_BYTES, size));
  }

  /** Checks every byte. The length may be another request's, since traces vary a key's size. */
  boolean isCurrent(byte[] value) {
    return value.length >= HEADER_BYTES && Arrays.equals(value, valueOfLength(value.length));
  }

  private byte[] valueOfLength(int length) {
    byte[] value = new byte[length];
    new SplittableRandom((31L * key + version) * 31 + length).nextBytes(value);
    ByteBuffer.wrap(value).putInt(key).putLong(version);
    return value;
  }
}
