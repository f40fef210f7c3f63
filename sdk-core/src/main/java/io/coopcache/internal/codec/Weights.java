package io.coopcache.internal.codec;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.Buffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Estimates the bytes of data in an object by walking it, which needs no serialization. */
final class Weights {
  /** Bounds the walk, since an object stored by reference may lead to the whole heap. */
  private static final int MAX_OBJECTS = 1 << 20;

  private static final int OBJECT_BYTES = 16;
  private static final int REFERENCE_BYTES = 4;

  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Queue<Object> unvisited = new ArrayDeque<>();
  private long bytes;

  private Weights() {}

  static int of(Object object) {
    long bytes = leafBytes(object);
    if (bytes < 0) {
      bytes = new Weights().walk(object);
    }
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, bytes));
  }

  /** The width of a primitive type, or 0 for any other. */
  static int primitiveBytes(Class<?> type) {
    if (type == long.class || type == double.class) {
      return 8;
    } else if (type == int.class || type == float.class) {
      return 4;
    } else if (type == short.class || type == char.class) {
      return 2;
    }
    return type.isPrimitive() ? 1 : 0;
  }

  /** The bytes of an object that leads to no others, or else -1. */
  private static long leafBytes(Object object) {
    if (object instanceof String
        || object instanceof StringBuilder
        || object instanceof StringBuffer) {
      return ((CharSequence) object).length();
    } else if (object instanceof BigInteger number) {
      return 8L + number.bitLength() / 8;
    } else if (object instanceof BigDecimal number) {
      return leafBytes(number.unscaledValue());
    } else if (object instanceof BitSet bits) {
      return bits.size() / 8;
    } else if (object instanceof Buffer buffer) {
      return buffer.capacity();
    } else if (object instanceof Enum<?>
        || (Scalar.of(object.getClass()) != null && !(object instanceof byte[]))) {
      return 8;
    }
    Class<?> element = object.getClass().getComponentType();
    return element != null && element.isPrimitive()
        ? (long) Array.getLength(object) * primitiveBytes(element)
        : -1;
  }

  private long walk(Object root) {
    add(root);
    for (Object next = unvisited.poll(); next != null; next = unvisited.poll()) {
      bytes += OBJECT_BYTES;
      visit(next);
    }
    return bytes;
  }

  private void visit(Object object) {
    // Fields come first: to iterate a framework's lazy collection would load it.
    if (object instanceof Object[] items) {
      Arrays.stream(items).forEach(this::add);
    } else if (Fields.areOpen(object.getClass())) {
      for (Field field : Fields.of(object.getClass())) {
        if (field.getType().isPrimitive()) {
          bytes += primitiveBytes(field.getType());
        } else if (!Modifier.isTransient(field.getModifiers()) || isContainer(object)) {
          add(Fields.get(field, object));
        }
      }
    } else if (object instanceof Collection<?> items) {
      Arrays.stream(items.toArray()).forEach(this::add);
    } else if (object instanceof Map<?, ?> map) {
      map.forEach(
          (key, value) -> {
            add(key);
            add(value);
          });
    } else if (object instanceof Optional<?> optional) {
      optional.ifPresent(this::add);
    }
  }

  /** Collections keep their content in transient fields, and write it out themselves. */
  private static boolean isContainer(Object object) {
    return object instanceof Collection<?> || object instanceof Map<?, ?>;
  }

  private void add(@Nullable Object object) {
    bytes += REFERENCE_BYTES;
    if (object == null) {
      return;
    }
    long leaf = leafBytes(object);
    if (leaf >= 0) {
      bytes += leaf;
    } else if (seen.size() < MAX_OBJECTS && seen.add(object)) {
      unvisited.add(object);
    }
  }
}
