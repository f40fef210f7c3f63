package io.coopcache.internal.protocol;

/** Keys of one to seven bytes in a {@code long}: the first byte lowest, and the length on top. */
final class ShortKeys {
  private static final int LENGTH_SHIFT = 56;

  // FarmHash's constants.
  private static final long K0 = 0xc3a5c85c97cb3127L;
  private static final long K2 = 0x9ae16a3b2f90404fL;

  private ShortKeys() {}

  static boolean fits(byte[] bytes) {
    return bytes.length > 0 && bytes.length < Long.BYTES;
  }

  static long pack(byte[] bytes) {
    long word = (long) bytes.length << LENGTH_SHIFT;
    for (int i = 0; i < bytes.length; i++) {
      word |= (bytes[i] & 0xFFL) << (Byte.SIZE * i);
    }
    return word;
  }

  static byte[] unpack(long word) {
    byte[] bytes = new byte[length(word)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) byteAt(word, i);
    }
    return bytes;
  }

  static int length(long word) {
    return (int) (word >>> LENGTH_SHIFT);
  }

  /** FarmHash's Fingerprint64 of the key's bytes, as longer keys have, without making them. */
  static long fingerprint(long word) {
    int length = length(word);
    if (length < Integer.BYTES) {
      long front = byteAt(word, 0) + (byteAt(word, length / 2) << 8);
      long back = length + (byteAt(word, length - 1) << 2);
      return fold((front * K2) ^ (back * K0)) * K2;
    }
    long multiplier = K2 + 2L * length;
    long front = length + (Integer.toUnsignedLong((int) word) << 3);
    long back = Integer.toUnsignedLong((int) (word >>> (Byte.SIZE * (length - Integer.BYTES))));
    return fold((back ^ fold((front ^ back) * multiplier)) * multiplier) * multiplier;
  }

  private static long byteAt(long word, int index) {
    return (word >>> (Byte.SIZE * index)) & 0xFF;
  }

  private static long fold(long value) {
    return value ^ (value >>> 47);
  }
}
