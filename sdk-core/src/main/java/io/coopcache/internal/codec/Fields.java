package io.coopcache.internal.codec;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the instance fields of classes whose modules let us. */
final class Fields {
  private static final ClassValue<Optional<List<Field>>> OPEN_FIELDS =
      new ClassValue<>() {
        @Override
        protected Optional<List<Field>> computeValue(Class<?> type) {
          List<Field> fields = declaredBy(type);
          return fields.stream().allMatch(Field::trySetAccessible)
              ? Optional.of(List.copyOf(fields))
              : Optional.empty();
        }
      };

  private Fields() {}

  /** The fields, open or not: a superclass's first, and then by name. */
  static List<Field> declaredBy(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      fields.addAll(
          0,
          Arrays.stream(level.getDeclaredFields())
              .filter(field -> !Modifier.isStatic(field.getModifiers()))
              .sorted(Comparator.comparing(Field::getName))
              .toList());
    }
    return fields;
  }

  static boolean areOpen(Class<?> type) {
    return OPEN_FIELDS.get(type).isPresent();
  }

  /** The fields, ready to be read, or none if they are not all open. */
  static List<Field> of(Class<?> type) {
    return OPEN_FIELDS.get(type).orElse(List.of());
  }

  static @Nullable Object get(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(field + " was open a moment ago", e);
    }
  }
}
