package io.coopcache.internal.codec;

import java.lang.reflect.Modifier;
import java.net.URI;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the keys that only keys with the same bytes are equal to. The key must be encodable. */
final class ExactKeys {
  private ExactKeys() {}

  static boolean test(@Nullable Object key) {
    if (key == null || (Immutables.isValueType(key.getClass()) && !(key instanceof URI))) {
      return true;
    } else if (key instanceof List<?> || key instanceof Set<?>) {
      return testAll((Collection<?>) key);
    } else if (key instanceof Map<?, ?> map) {
      return testAll(map.keySet()) && testAll(map.values());
    } else if (key instanceof Object[] items) {
      return testAll(Arrays.asList(items));
    }
    Class<?> type = key.getClass();
    return (FrameworkKeys.isFrozen(type) || hasGeneratedEquals(type))
        && Fields.areOpen(type)
        && Fields.of(type).stream().allMatch(field -> test(Fields.get(field, key)));
  }

  private static boolean testAll(Collection<?> items) {
    return items.stream().allMatch(ExactKeys::test);
  }

  /** The compiler makes a record's equals final, which people who write their own do not. */
  private static boolean hasGeneratedEquals(Class<?> type) {
    try {
      return type.isRecord()
          && Modifier.isFinal(type.getMethod("equals", Object.class).getModifiers());
    } catch (NoSuchMethodException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
