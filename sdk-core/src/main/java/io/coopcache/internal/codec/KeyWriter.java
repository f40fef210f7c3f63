package io.coopcache.internal.codec;

import java.io.IOException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes one key in the {@link KeyFormat}. */
final class KeyWriter {
  /**
   * Equal parts of a skeleton are written once, so the size limit alone does not bound the work.
   */
  private static final int MAX_ITEMS = 2 * Encoding.MAX_KEY_BYTES;

  private final Output out = new Output(128, Encoding.MAX_KEY_BYTES);
  private int items;

  private KeyWriter() {}

  static byte[] toBytes(Object key) throws IOException {
    KeyWriter writer = new KeyWriter();
    writer.write(key, 0);
    return writer.out.finish();
  }

  private void write(@Nullable Object item, int depth) throws IOException {
    KeyFormat.checkDepth(depth);
    if (++items > MAX_ITEMS) {
      throw new IOException("it has more than " + MAX_ITEMS + " parts");
    }
    if (item == null) {
      out.write(KeyFormat.NULL);
      return;
    }
    Scalar<?> scalar = Scalar.of(item.getClass());
    if (scalar != null) {
      scalar.write(out, item);
    } else if (item instanceof Enum<?> constant) {
      writeClass(KeyFormat.ENUM, constant.getDeclaringClass());
      out.writeString(constant.name());
    } else if (item instanceof Class<?> type) {
      writeClass(KeyFormat.CLASS, type);
    } else if (item.getClass().isArray()) {
      writeTypedArray(item, depth + 1);
    } else if (!writeJdkType(item, depth + 1)) {
      writeObject(item, depth + 1);
    }
  }

  /** Writes the types whose equality is defined across classes, and says if this was one. */
  @SuppressWarnings({"JavaUtilDate", "UndefinedEquals"})
  private boolean writeJdkType(Object item, int depth) throws IOException {
    // A collection of the user's may have more to its equality than its content.
    boolean jdk = Shape.isJdk(item.getClass());
    if (item instanceof List<?> list && (jdk || list.equals(new ArrayList<>(list)))) {
      Object[] elements = list.toArray();
      writeCount(KeyFormat.LIST, elements.length);
      for (Object element : elements) {
        write(element, depth);
      }
    } else if (item instanceof Set<?> set && (jdk || set.equals(new HashSet<>(set)))) {
      writeUnordered(KeyFormat.SET, set, depth);
    } else if (item instanceof Map<?, ?> map && (jdk || map.equals(new HashMap<>(map)))) {
      writeUnordered(KeyFormat.MAP, map.entrySet(), depth);
    } else if (item instanceof Optional<?> optional) {
      out.write(KeyFormat.OPTIONAL);
      write(optional.orElse(null), depth);
    } else if (item instanceof Date date && DeclaredTypes.isSqlDate(item.getClass())) {
      write(new Date(date.getTime()), depth);
    } else {
      return false;
    }
    return true;
  }

  private void writeUnordered(int tag, Collection<?> elements, int depth) throws IOException {
    List<byte[]> encoded = new ArrayList<>();
    long bytes = 0;
    for (Object element : elements) {
      int start = out.size();
      if (tag == KeyFormat.MAP && element instanceof Map.Entry<?, ?> entry) {
        write(entry.getKey(), depth);
        write(entry.getValue(), depth);
      } else {
        write(element, depth);
      }
      bytes += out.size() - start;
      Output.checkSize(bytes, Encoding.MAX_KEY_BYTES);
      encoded.add(out.cutFrom(start));
    }
    encoded.sort(Arrays::compareUnsigned);
    writeCount(tag, encoded.size());
    for (byte[] element : encoded) {
      out.write(element);
    }
  }

  private void writeTypedArray(Object array, int depth) throws IOException {
    writeClass(KeyFormat.TYPED_ARRAY, array.getClass().getComponentType());
    int length = Array.getLength(array);
    out.writeUnsigned(length);
    for (int i = 0; i < length; i++) {
      writeDeclared(Array.get(array, i), depth);
    }
  }

  /** Writes a field or an array's element, for which the reader knows a declared type. */
  private void writeDeclared(@Nullable Object item, int depth) throws IOException {
    if (item instanceof Object[] elements) {
      KeyFormat.checkDepth(depth);
      writeCount(KeyFormat.OBJECT_ARRAY, elements.length);
      for (Object element : elements) {
        writeDeclared(element, depth + 1);
      }
    } else {
      write(item, depth);
    }
  }

  private void writeObject(Object object, int depth) throws IOException {
    Shape shape = Shape.of(object.getClass());
    if (!(object instanceof Serializable) && !shape.isPlain()) {
      throw new NotSerializableException(object.getClass().getName());
    }
    shape.prepare(object);
    if (!shape.isPlain()) {
      writeSkeleton(object, depth);
      return;
    }
    writeClass(KeyFormat.FIELDS, object.getClass());
    out.writeFixed(shape.fingerprint(), Integer.BYTES);
    for (Shape.Part part : shape.parts()) {
      writeDeclared(part.valueIn(object), depth);
    }
  }

  private void writeSkeleton(Object object, int depth) throws IOException {
    Map<ByteBuffer, Integer> numbers = new HashMap<>();
    Output parts = new Output(64, Encoding.MAX_KEY_BYTES);
    byte[] skeleton =
        Skeleton.of(
            object,
            part -> {
              int start = out.size();
              write(part, depth);
              byte[] bytes = out.cutFrom(start);
              Integer earlier = numbers.putIfAbsent(ByteBuffer.wrap(bytes), numbers.size());
              if (earlier != null) {
                return earlier;
              }
              parts.write(bytes);
              return numbers.size() - 1;
            });
    writeCount(KeyFormat.SKELETON, numbers.size());
    out.write(parts.finish());
    out.writeBytes(skeleton);
  }

  private void writeClass(int tag, Class<?> type) throws IOException {
    if (type.isHidden()) {
      throw new IOException(type.getName() + " has no name that another JVM would know");
    }
    out.write(tag);
    out.writeString(type.getName());
  }

  private void writeCount(int tag, int count) throws IOException {
    out.write(tag);
    out.writeUnsigned(count);
  }
}
