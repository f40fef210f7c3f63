package io.coopcache.internal.codec;

import com.google.common.collect.ImmutableCollection;
import com.google.common.collect.ImmutableMap;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the objects that nobody can change, which store-by-value need not copy. */
final class Immutables {
  /** Deeper objects count as mutable, and are copied. */
  private static final int MAX_DEPTH = 8;

  private enum Kind {
    ALWAYS,
    IF_CONTENT_IS,
    NEVER
  }

  private static final Set<Class<?>> VALUE_TYPES =
      Set.of(
          String.class,
          Long.class,
          Integer.class,
          Short.class,
          Byte.class,
          Character.class,
          Boolean.class,
          Double.class,
          Float.class,
          BigInteger.class,
          BigDecimal.class,
          UUID.class,
          URI.class,
          Locale.class,
          Currency.class,
          Class.class);

  /** Not the unmodifiable views, whose backing collection can still change. */
  private static final Set<Class<?>> FROZEN_COLLECTIONS =
      Stream.of(
              List.of(),
              List.of(1),
              Set.of(),
              Set.of(1),
              Map.of(),
              Map.of(1, 1),
              Collections.emptyList(),
              Collections.emptySet(),
              Collections.emptyMap(),
              Collections.singletonList(1),
              Collections.singleton(1),
              Collections.singletonMap(1, 1))
          .map(Object::getClass)
          .collect(Collectors.toUnmodifiableSet());

  // The values are JDK objects: one of ours would pin our class loader to the JDK's classes.
  private static final ClassValue<Integer> KINDS =
      new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> type) {
          return ALL_KINDS.indexOf(kindOf(type));
        }
      };

  private static final List<Kind> ALL_KINDS = List.of(Kind.values());

  private Immutables() {}

  static boolean test(@Nullable Object object) {
    return object instanceof String
        || object instanceof Long
        || object instanceof Integer
        || test(object, 0);
  }

  private static boolean test(@Nullable Object object, int depth) {
    if (object == null) {
      return true;
    }
    return switch (ALL_KINDS.get(KINDS.get(object.getClass()))) {
      case ALWAYS -> true;
      case NEVER -> false;
      case IF_CONTENT_IS -> depth < MAX_DEPTH && testContent(object, depth + 1);
    };
  }

  private static boolean testContent(Object object, int depth) {
    if (!isFrozenCollection(object.getClass())) {
      return testFields(object, depth);
    }
    return object instanceof Map<?, ?> map
        ? testAll(map.keySet(), depth) && testAll(map.values(), depth)
        : testAll((Collection<?>) object, depth);
  }

  private static boolean testFields(Object object, int depth) {
    for (Field field : Fields.of(object.getClass())) {
      Object value = field.getType().isPrimitive() ? null : Fields.get(field, object);
      boolean immutable =
          (value instanceof Object[] items && FrameworkKeys.isFrozen(object.getClass()))
              ? testAll(Arrays.asList(items), depth)
              : test(value, depth);
      if (!immutable) {
        return false;
      }
    }
    return true;
  }

  private static boolean testAll(Collection<?> items, int depth) {
    for (Object item : items) {
      if (!test(item, depth)) {
        return false;
      }
    }
    return true;
  }

  private static Kind kindOf(Class<?> type) {
    if (isValueType(type)) {
      return Kind.ALWAYS;
    } else if (isFrozenCollection(type)) {
      return Kind.IF_CONTENT_IS;
    } else if (!hasFixedFields(type)) {
      return Kind.NEVER;
    }
    boolean always =
        Fields.of(type).stream()
            .map(Field::getType)
            .allMatch(t -> t.isEnum() || (Modifier.isFinal(t.getModifiers()) && isValueType(t)));
    return always ? Kind.ALWAYS : Kind.IF_CONTENT_IS;
  }

  private static boolean isFrozenCollection(Class<?> type) {
    return FROZEN_COLLECTIONS.contains(type)
        || ImmutableCollection.class.isAssignableFrom(type)
        || ImmutableMap.class.isAssignableFrom(type);
  }

  private static boolean hasFixedFields(Class<?> type) {
    boolean candidate =
        type.isRecord() || (Serializable.class.isAssignableFrom(type) && !type.isArray());
    return candidate
        && Fields.areOpen(type)
        && (FrameworkKeys.isFrozen(type)
            || Fields.of(type).stream().allMatch(field -> Modifier.isFinal(field.getModifiers())));
  }

  static boolean isValueType(Class<?> type) {
    return type.isPrimitive()
        || VALUE_TYPES.contains(type)
        || Enum.class.isAssignableFrom(type)
        || (!type.isArray()
            && type.getPackageName().equals("java.time")
            && Modifier.isFinal(type.getModifiers())
            && !type.getName().equals("java.time.Ser"));
  }
}
