package io.coopcache.internal.codec;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** A buffer that refuses to grow past a limit, so that a huge object fails early. */
final class Output extends OutputStream {
  private final int maxBytes;
  private byte[] bytes;
  private int size;

  Output(int expectedBytes, int maxBytes) {
    this.bytes = new byte[Math.min(expectedBytes, maxBytes)];
    this.maxBytes = maxBytes;
  }

  static void checkSize(long size, int maxBytes) throws IOException {
    if (size > maxBytes) {
      throw new IOException("it is larger than the limit of " + maxBytes + " bytes");
    }
  }

  @Override
  public void write(int value) throws IOException {
    reserve(1);
    bytes[size++] = (byte) value;
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    reserve(length);
    System.arraycopy(source, offset, bytes, size, length);
    size += length;
  }

  /** Seven bits to a byte, lowest first. */
  void writeUnsigned(long value) throws IOException {
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      write((int) rest | 0x80);
    }
    write((int) rest);
  }

  /** Zigzag, so that small negative numbers are short too. */
  void writeSigned(long value) throws IOException {
    writeUnsigned((value << 1) ^ (value >> 63));
  }

  void writeFixed(long value, int width) throws IOException {
    for (int shift = 8 * (width - 1); shift >= 0; shift -= 8) {
      write((int) (value >>> shift));
    }
  }

  void writeBytes(byte[] value) throws IOException {
    writeUnsigned(value.length);
    write(value);
  }

  /** A byte per char where all fit one, else two. UTF-8 would merge unpaired surrogates. */
  @SuppressWarnings("deprecation") // It takes the low bytes, with one copy of memory.
  void writeString(String value) throws IOException {
    int length = value.length();
    checkSize(length, maxBytes);
    int allChars = 0;
    for (int i = 0; i < length; i++) {
      allChars |= value.charAt(i);
    }
    boolean wide = allChars > 0xFF;
    writeUnsigned(2L * length + (wide ? 1 : 0));
    reserve(wide ? 2 * length : length);
    if (!wide) {
      value.getBytes(0, length, bytes, size);
      size += length;
      return;
    }
    for (int i = 0; i < length; i++) {
      char c = value.charAt(i);
      bytes[size++] = (byte) (c >> 8);
      bytes[size++] = (byte) c;
    }
  }

  int size() {
    return size;
  }

  /** Removes and returns what was written since the buffer had the given size. */
  byte[] cutFrom(int start) {
    byte[] tail = Arrays.copyOfRange(bytes, start, size);
    size = start;
    return tail;
  }

  /** The bytes written. The buffer is not used afterwards. */
  byte[] finish() {
    return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
  }

  private void reserve(int count) throws IOException {
    long needed = (long) size + count;
    if (needed > bytes.length) {
      checkSize(needed, maxBytes);
      bytes = Arrays.copyOf(bytes, (int) Math.min(maxBytes, Math.max(needed, 2L * bytes.length)));
    }
  }
}
