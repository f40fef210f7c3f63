package io.coopcache.internal.wire;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;

/** A growing buffer. Counts and indexes take seven bits a byte; ids take eight bytes. */
public final class WireOut {
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  private byte[] bytes;
  private int size;

  public WireOut(int expectedBytes) {
    bytes = new byte[expectedBytes];
  }

  public void writeByte(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
  }

  public void writeBoolean(boolean value) {
    writeByte(value ? 1 : 0);
  }

  /** Short for small numbers that are not negative, and right for all. */
  public void writeNumber(long value) {
    reserve(10);
    while ((value & ~0x7FL) != 0) {
      bytes[size++] = (byte) (value | 0x80);
      value >>>= 7;
    }
    bytes[size++] = (byte) value;
  }

  /** A member's index in the view, or -1 for none. */
  public void writeIndex(int member) {
    writeNumber(member + 1L);
  }

  /** The order of that enum's constants is part of the wire format. */
  @SuppressWarnings("EnumOrdinal")
  public void writeOneOf(Enum<?> choice) {
    writeByte(choice.ordinal());
  }

  public void writeLong(long value) {
    reserve(8);
    LONG.set(bytes, size, value);
    size += 8;
  }

  public void writeFloat(float value) {
    writeFixedInt(Float.floatToIntBits(value));
  }

  public void writeFixedInt(int value) {
    reserve(4);
    INT.set(bytes, size, value);
    size += 4;
  }

  public void writeBytes(byte[] value) {
    writeNumber(value.length);
    reserve(value.length);
    System.arraycopy(value, 0, bytes, size, value.length);
    size += value.length;
  }

  public void writeString(String value) {
    writeBytes(value.getBytes(StandardCharsets.UTF_8));
  }

  public <T> void writeList(Collection<T> items, Consumer<T> writer) {
    writeNumber(items.size());
    items.forEach(writer);
  }

  /** Leaves room for a length of four bytes, which {@link #endSection} fills in. */
  int beginSection() {
    reserve(4);
    size += 4;
    return size;
  }

  void endSection(int start) {
    INT.set(bytes, start - 4, size - start);
  }

  public byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  private void reserve(int more) {
    if (more > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more + 64, 2 * bytes.length));
    }
  }
}
