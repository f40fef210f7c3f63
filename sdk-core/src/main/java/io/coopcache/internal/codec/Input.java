package io.coopcache.internal.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.util.Arrays;

/** Reads what {@link Output} wrote, and believes no length that the remaining bytes cannot fill. */
final class Input {
  private final byte[] bytes;
  private int position;

  Input(byte[] bytes) {
    this.bytes = bytes;
  }

  int readByte() throws IOException {
    require(1);
    return bytes[position++] & 0xFF;
  }

  long readUnsigned() throws IOException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = readByte();
      value |= (next & 0x7FL) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw new StreamCorruptedException("a number does not end");
  }

  long readSigned() throws IOException {
    long zigzag = readUnsigned();
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  int readInt() throws IOException {
    return Math.toIntExact(readSigned());
  }

  long readFixed(int width) throws IOException {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value = value << 8 | readByte();
    }
    return value;
  }

  /** The number of items that follow, each at least a byte long. */
  int readCount() throws IOException {
    return require(readUnsigned());
  }

  byte[] readBytes() throws IOException {
    int length = readCount();
    position += length;
    return Arrays.copyOfRange(bytes, position - length, position);
  }

  String readString() throws IOException {
    long header = readUnsigned();
    int length = require(header >>> 1);
    if ((header & 1) == 0) {
      position += length;
      return new String(bytes, position - length, length, ISO_8859_1);
    }
    char[] chars = new char[length];
    for (int i = 0; i < length; i++) {
      chars[i] = (char) readFixed(2);
    }
    return new String(chars);
  }

  void requireEnd() throws IOException {
    if (position != bytes.length) {
      throw new StreamCorruptedException("bytes are left over");
    }
  }

  private int require(long count) throws IOException {
    if (count < 0 || count > bytes.length - position) {
      throw new EOFException("the bytes end early");
    }
    return (int) count;
  }
}
