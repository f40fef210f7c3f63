package io.coopcache.internal.codec;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A JDK type with a short form of its own, the same in keys and values: a tag, then the content.
 */
@SuppressWarnings("JavaUtilDate") // Users' keys and values hold dates.
record Scalar<T>(int tag, Class<T> type, Writer<T> writer, Reader<T> reader) {
  interface Writer<T> {
    void write(Output out, T value) throws IOException;
  }

  interface Reader<T> {
    T read(Input in) throws IOException;
  }

  private static final List<Scalar<?>> BY_TAG = new ArrayList<>();
  private static final Map<Class<?>, Scalar<?>> BY_TYPE = new HashMap<>();

  // A tag is a place in this list, and part of the format. Tags from 32 belong to the formats.
  static {
    add(String.class, Output::writeString, Input::readString);
    add(Long.class, Output::writeSigned, Input::readSigned);
    add(Integer.class, (out, v) -> out.writeSigned(v), Input::readInt);
    add(Short.class, (out, v) -> out.writeFixed(v, 2), in -> (short) in.readFixed(2));
    add(Byte.class, (out, v) -> out.write(v), in -> (byte) in.readByte());
    add(Character.class, (out, v) -> out.writeFixed(v, 2), in -> (char) in.readFixed(2));
    add(Boolean.class, (out, v) -> out.write(v ? 1 : 0), in -> in.readByte() != 0);
    add(
        Double.class,
        (out, v) -> out.writeFixed(Double.doubleToLongBits(v), 8),
        in -> Double.longBitsToDouble(in.readFixed(8)));
    add(
        Float.class,
        (out, v) -> out.writeFixed(Float.floatToIntBits(v), 4),
        in -> Float.intBitsToFloat((int) in.readFixed(4)));
    add(byte[].class, Output::writeBytes, Input::readBytes);
    add(
        UUID.class,
        (out, v) -> {
          out.writeFixed(v.getMostSignificantBits(), 8);
          out.writeFixed(v.getLeastSignificantBits(), 8);
        },
        in -> new UUID(in.readFixed(8), in.readFixed(8)));
    add(
        BigInteger.class,
        (out, v) -> out.writeBytes(v.toByteArray()),
        in -> new BigInteger(in.readBytes()));
    add(
        BigDecimal.class,
        (out, v) -> {
          out.writeBytes(v.unscaledValue().toByteArray());
          out.writeSigned(v.scale());
        },
        in -> new BigDecimal(new BigInteger(in.readBytes()), in.readInt()));
    add(Date.class, (out, v) -> out.writeSigned(v.getTime()), in -> new Date(in.readSigned()));
    add(
        Instant.class,
        (out, v) -> writePair(out, v.getEpochSecond(), v.getNano()),
        in -> Instant.ofEpochSecond(in.readSigned(), in.readSigned()));
    add(
        Duration.class,
        (out, v) -> writePair(out, v.toSeconds(), v.toNanosPart()),
        in -> Duration.ofSeconds(in.readSigned(), in.readSigned()));
    add(LocalDate.class, (out, v) -> out.writeSigned(v.toEpochDay()), Scalar::readDate);
    add(LocalTime.class, (out, v) -> out.writeSigned(v.toNanoOfDay()), Scalar::readTime);
    add(
        LocalDateTime.class,
        (out, v) -> writePair(out, v.toLocalDate().toEpochDay(), v.toLocalTime().toNanoOfDay()),
        in -> LocalDateTime.of(readDate(in), readTime(in)));
  }

  /** The form of exactly this class, since a subclass may add state. */
  static @Nullable Scalar<?> of(Class<?> type) {
    return BY_TYPE.get(type);
  }

  static Object read(int tag, Input in) throws IOException {
    if (tag >= BY_TAG.size()) {
      throw new IOException("unknown tag " + tag);
    }
    return BY_TAG.get(tag).reader.read(in);
  }

  void write(Output out, Object value) throws IOException {
    out.write(tag);
    writer.write(out, type.cast(value));
  }

  /** Writes a value on its own, into a buffer that seldom has to grow. */
  byte[] toBytes(Object value, int maxBytes) throws IOException {
    int length = value instanceof String s ? s.length() : value instanceof byte[] b ? b.length : 12;
    Output.checkSize(length, maxBytes);
    Output out = new Output(length + (length < 64 && value instanceof String ? 2 : 5), maxBytes);
    write(out, value);
    return out.finish();
  }

  private static <T> void add(Class<T> type, Writer<T> writer, Reader<T> reader) {
    Scalar<T> scalar = new Scalar<>(BY_TAG.size(), type, writer, reader);
    BY_TAG.add(scalar);
    BY_TYPE.put(type, scalar);
  }

  private static void writePair(Output out, long first, long second) throws IOException {
    out.writeSigned(first);
    out.writeSigned(second);
  }

  private static LocalDate readDate(Input in) throws IOException {
    return LocalDate.ofEpochDay(in.readSigned());
  }

  private static LocalTime readTime(Input in) throws IOException {
    return LocalTime.ofNanoOfDay(in.readSigned());
  }
}
