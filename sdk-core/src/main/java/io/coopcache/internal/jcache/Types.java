package io.coopcache.internal.jcache;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Checks keys and values against a cache's configured types. */
record Types(String cache, Class<?> keyType, Class<?> valueType) {
  Types {
    keyType = boxed(keyType);
    valueType = boxed(valueType);
  }

  void checkKey(Object key) {
    check("key", key, keyType);
  }

  void checkValue(Object value) {
    check("value", value, valueType);
  }

  /** A checked snapshot, so that a bad key fails the call before it has done anything. */
  <K> List<K> checkedKeys(Collection<? extends K> keys) {
    List<K> snapshot = new ArrayList<>(requireNonNull(keys, "keys"));
    snapshot.forEach(this::checkKey);
    return snapshot;
  }

  private void check(String role, Object given, Class<?> type) {
    if (!type.isInstance(requireNonNull(given, role))) {
      throw new ClassCastException(
          "A %s of cache '%s' must be a %s, not a %s"
              .formatted(role, cache, type.getName(), given.getClass().getName()));
    }
  }

  private static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }
}
