package io.coopcache.internal.wire;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Reads what {@link WireOut} wrote. No length is believed beyond the bytes that are there. */
public final class WireIn {
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  private final byte[] bytes;
  private final int end;
  private int at;

  public WireIn(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  private WireIn(byte[] bytes, int at, int end) {
    this.bytes = bytes;
    this.at = at;
    this.end = end;
  }

  public int readByte() {
    return bytes[take(1)] & 0xFF;
  }

  public boolean readBoolean() {
    return readByte() != 0;
  }

  public long readNumber() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = readByte();
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw new MalformedException("A number does not end");
  }

  /** A number that fits an int and is not negative. */
  public int readInt() {
    long value = readNumber();
    if (value < 0 || value > Integer.MAX_VALUE) {
      throw new MalformedException("Out of range: " + value);
    }
    return (int) value;
  }

  public int readIndex() {
    return readInt() - 1;
  }

  /** The number of items that follow, each of at least one byte. */
  public int readCount() {
    int count = readInt();
    if (count > end - at) {
      throw new MalformedException(count + " items in " + (end - at) + " bytes");
    }
    return count;
  }

  public long readLong() {
    return (long) LONG.get(bytes, take(8));
  }

  public float readFloat() {
    return Float.intBitsToFloat(readFixedInt());
  }

  public int readFixedInt() {
    return (int) INT.get(bytes, take(4));
  }

  public byte[] readBytes() {
    int length = readCount();
    int from = take(length);
    return Arrays.copyOfRange(bytes, from, from + length);
  }

  public String readString() {
    return new String(readBytes(), StandardCharsets.UTF_8);
  }

  public <E> E readOneOf(E[] choices) {
    int ordinal = readByte();
    if (ordinal >= choices.length) {
      throw new MalformedException("No choice number " + ordinal);
    }
    return choices[ordinal];
  }

  public <T> List<T> readList(Function<WireIn, T> reader) {
    List<T> items = new ArrayList<>();
    for (int left = readCount(); left > 0; left--) {
      items.add(reader.apply(this));
    }
    return items;
  }

  WireIn readSection() {
    int length = (int) INT.get(bytes, take(4));
    int from = take(length);
    return new WireIn(bytes, from, from + length);
  }

  private int take(int length) {
    if (length < 0 || length > end - at) {
      throw new MalformedException("The message ends early");
    }
    at += length;
    return at - length;
  }
}
