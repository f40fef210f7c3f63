package io.coopcache.internal.codec;

import java.io.InvalidClassException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the classes that other members' bytes name, if they are allowed. */
public final class ClassGate {
  /** Values, collections, and the forms that these take when serialized. */
  private static final List<String> ALWAYS_ALLOWED =
      List.of(
          "java.lang.*",
          "java.math.*",
          "java.time.**",
          "java.util.*",
          "java.util.concurrent.*",
          "java.util.concurrent.atomic.*",
          "java.util.concurrent.locks.*",
          "java.io.Serializable",
          "java.net.URI",
          "java.sql.Date",
          "java.sql.Time",
          "java.sql.Timestamp",
          "sun.util.calendar.ZoneInfo");

  private static final Map<String, Class<?>> PRIMITIVES =
      Stream.<Class<?>>of(
              boolean.class,
              byte.class,
              char.class,
              short.class,
              int.class,
              long.class,
              float.class,
              double.class,
              void.class)
          .collect(Collectors.toUnmodifiableMap(Class::getName, type -> type));

  private final ClassLoader loader;
  private final Set<String> allowed;

  /**
   * Creates a gate.
   *
   * @param loader the manager's class loader
   * @param patterns class names, {@code p.*} and {@code p.**}; if there are none, any class passes
   */
  public ClassGate(ClassLoader loader, List<String> patterns) {
    this.loader = loader;
    this.allowed =
        patterns.isEmpty()
            ? Set.of()
            : Stream.concat(patterns.stream(), ALWAYS_ALLOWED.stream())
                .collect(Collectors.toUnmodifiableSet());
  }

  /** Loads a class without initializing it, so a refused class runs no code. */
  Class<?> load(String name) throws ClassNotFoundException, InvalidClassException {
    Class<?> type = PRIMITIVES.get(name);
    if (type == null) {
      type = Class.forName(name, false, loader);
    }
    check(type);
    return type;
  }

  void check(Class<?> type) throws InvalidClassException {
    if (type.isArray()) {
      check(type.getComponentType());
    } else if (!allowed.isEmpty() && !type.isPrimitive() && !allows(type.getName())) {
      throw new InvalidClassException(type.getName(), "not in coopcache.allowed-classes");
    }
  }

  ClassLoader loader() {
    return loader;
  }

  private boolean allows(String name) {
    int dot = name.lastIndexOf('.');
    if (allowed.contains(name) || allowed.contains(name.substring(0, dot + 1) + "*")) {
      return true;
    }
    for (; dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
      if (allowed.contains(name.substring(0, dot + 1) + "**")) {
        return true;
      }
    }
    return false;
  }
}
