package io.coopcache.internal.codec;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies a cache's keys, or its values, for store-by-value. Safe for many threads. */
public final class Copier {
  private final Encoding encoding;

  Copier(Encoding encoding) {
    this.encoding = encoding;
  }

  /** Whether nothing that the object leads to can change. False when in doubt. */
  public static boolean isImmutable(Object object) {
    return Immutables.test(object);
  }

  /**
   * Returns an object that no change to the original reaches: the original, if it is immutable.
   *
   * @throws javax.cache.CacheException naming the class, if it cannot be copied
   */
  @SuppressWarnings("unchecked") // A copy stands in for its original.
  public <T> T copy(T object) {
    if (Immutables.test(object)) {
      return object;
    }
    Object copy = quickCopy(object);
    return (T) (copy != null ? copy : deepCopy(object));
  }

  /** A rough count of the bytes of data in an object, at least 1. It need not be encodable. */
  public int sizeOf(Object object) {
    return Weights.of(object);
  }

  private Object deepCopy(Object object) {
    if (encoding.hasCodec()) {
      return encoding.decode(encoding.encode(object));
    }
    try {
      return encoding.copyBuiltIn(object);
    } catch (IOException | ClassNotFoundException | RuntimeException | StackOverflowError e) {
      throw encoding.refusal(object, e);
    }
  }

  /** A shallow copy where that is as good as a deep one, and otherwise null. */
  @SuppressWarnings("JavaUtilDate")
  private static @Nullable Object quickCopy(Object object) {
    Class<?> type = object.getClass();
    if (type.isArray()) {
      return object instanceof Object[] items && !allImmutable(Arrays.asList(items))
          ? null
          : copyArray(object);
    } else if (object instanceof Date date
        && (type == Date.class || type.getPackageName().equals("java.sql"))) {
      return date.clone();
    } else if (type == ArrayList.class && allImmutable((Collection<?>) object)) {
      return ((ArrayList<?>) object).clone();
    } else if ((type == HashSet.class || type == LinkedHashSet.class)
        && allImmutable((Collection<?>) object)) {
      return ((HashSet<?>) object).clone();
    } else if (type == HashMap.class || type == LinkedHashMap.class) {
      Map<?, ?> map = (Map<?, ?>) object;
      return allImmutable(map.keySet()) && allImmutable(map.values())
          ? ((HashMap<?, ?>) map).clone()
          : null;
    }
    return null;
  }

  private static Object copyArray(Object array) {
    int length = Array.getLength(array);
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    System.arraycopy(array, 0, copy, 0, length);
    return copy;
  }

  private static boolean allImmutable(Collection<?> items) {
    for (Object item : items) {
      if (!Immutables.test(item)) {
        return false;
      }
    }
    return true;
  }
}
