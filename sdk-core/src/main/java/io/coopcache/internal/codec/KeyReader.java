package io.coopcache.internal.codec;

import java.io.IOException;
import java.io.InvalidClassException;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads one key in the {@link KeyFormat}. It allocates only for items that it has read. */
final class KeyReader {
  private final Input in;
  private final ClassGate gate;

  KeyReader(Input in, ClassGate gate) {
    this.in = in;
    this.gate = gate;
  }

  @Nullable Object read(Type declared, int depth) throws IOException, ClassNotFoundException {
    KeyFormat.checkDepth(depth);
    Object item = readItem(declared, depth + 1);
    return item == null ? null : DeclaredTypes.convert(item, declared);
  }

  private @Nullable Object readItem(Type declared, int depth)
      throws IOException, ClassNotFoundException {
    int tag = in.readByte();
    return switch (tag) {
      case KeyFormat.NULL -> null;
      case KeyFormat.ENUM -> readEnum(readClass());
      case KeyFormat.CLASS -> readClass();
      case KeyFormat.OPTIONAL ->
          Optional.ofNullable(read(DeclaredTypes.argument(declared, 0), depth));
      case KeyFormat.LIST -> readAll(DeclaredTypes.argument(declared, 0), depth);
      case KeyFormat.SET ->
          new LinkedHashSet<>(readAll(DeclaredTypes.argument(declared, 0), depth));
      case KeyFormat.MAP -> readMap(declared, depth);
      case KeyFormat.TYPED_ARRAY -> readArray(readClass(), depth);
      case KeyFormat.OBJECT_ARRAY -> readArray(DeclaredTypes.component(declared), depth);
      case KeyFormat.FIELDS -> readFields(readClass(), depth);
      case KeyFormat.SKELETON -> Skeleton.fill(readAll(Object.class, depth), in.readBytes(), gate);
      default -> Scalar.read(tag, in);
    };
  }

  private Class<?> readClass() throws IOException, ClassNotFoundException {
    return gate.load(in.readString());
  }

  private Object readEnum(Class<?> type) throws IOException {
    String name = in.readString();
    if (type.isEnum()) {
      for (Object constant : type.getEnumConstants()) {
        if (((Enum<?>) constant).name().equals(name)) {
          return constant;
        }
      }
    }
    throw new InvalidClassException(type.getName(), "has no such enum constant");
  }

  private List<@Nullable Object> readAll(Type declared, int depth)
      throws IOException, ClassNotFoundException {
    List<@Nullable Object> items = new ArrayList<>();
    for (int left = in.readCount(); left > 0; left--) {
      items.add(read(declared, depth));
    }
    return items;
  }

  private Object readMap(Type declared, int depth) throws IOException, ClassNotFoundException {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (int left = in.readCount(); left > 0; left--) {
      map.put(
          read(DeclaredTypes.argument(declared, 0), depth),
          read(DeclaredTypes.argument(declared, 1), depth));
    }
    return map;
  }

  private Object readArray(Class<?> component, int depth)
      throws IOException, ClassNotFoundException {
    List<@Nullable Object> items = readAll(component, depth);
    Object array = Array.newInstance(component, items.size());
    for (int i = 0; i < items.size(); i++) {
      Array.set(array, i, items.get(i));
    }
    return array;
  }

  private Object readFields(Class<?> type, int depth) throws IOException, ClassNotFoundException {
    Shape shape = Shape.of(type);
    if (!shape.isPlain() || shape.fingerprint() != (int) in.readFixed(Integer.BYTES)) {
      throw new InvalidClassException(type.getName(), "its fields have changed");
    }
    List<@Nullable Object> values = new ArrayList<>();
    for (Shape.Part part : shape.parts()) {
      values.add(read(part.type(), depth));
    }
    return shape.assemble(values, gate);
  }
}
