package io.coopcache.internal.codec;

import java.io.InvalidClassException;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Collection;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** Gives a decoded collection or date the class that its field declares. */
final class DeclaredTypes {
  /** What stands in for an interface such as {@code SortedSet}: the first that fits. */
  private static final List<Class<?>> IMPLEMENTATIONS =
      List.of(
          LinkedList.class,
          TreeSet.class,
          TreeMap.class,
          ConcurrentHashMap.class,
          ConcurrentSkipListMap.class);

  private DeclaredTypes() {}

  /** These equal a plain date. They go by name, so that we need not depend on their module. */
  static boolean isSqlDate(Class<?> type) {
    return type.getName().equals("java.sql.Date") || type.getName().equals("java.sql.Time");
  }

  static Type argument(Type declared, int index) {
    return declared instanceof ParameterizedType type
            && index < type.getActualTypeArguments().length
        ? type.getActualTypeArguments()[index]
        : Object.class;
  }

  static Class<?> component(Type declared) {
    Class<?> type = erase(declared);
    return type.isArray() ? type.getComponentType() : Object.class;
  }

  /** The item as the declared type if that can be had, and otherwise the item itself. */
  @SuppressWarnings("JavaUtilDate")
  static Object convert(Object item, Type declared) throws InvalidClassException {
    Class<?> type = erase(declared);
    try {
      if (type.isInstance(item)) {
        return item;
      } else if (item instanceof Date date && isSqlDate(type)) {
        return type.getConstructor(long.class).newInstance(date.getTime());
      } else if (item instanceof Collection<?> && Iterable.class.isAssignableFrom(type)) {
        return copyAs(item, Collection.class, declared);
      } else if (item instanceof Map<?, ?> && Map.class.isAssignableFrom(type)) {
        return copyAs(item, Map.class, declared);
      }
      return item;
    } catch (ReflectiveOperationException e) {
      throw new InvalidClassException(type.getName(), "cannot be made from its content: " + e);
    }
  }

  @SuppressWarnings("unchecked") // The content came from a collection of the same declared type.
  private static Object copyAs(Object content, Class<?> kind, Type declared)
      throws ReflectiveOperationException {
    Class<?> type = erase(declared);
    if (type != EnumSet.class) {
      for (Method method : type.getDeclaredMethods()) {
        // How immutable collections, such as Guava's, are made.
        if (method.getName().equals("copyOf")
            && List.of(method.getParameterTypes()).equals(List.of(kind))) {
          return method.invoke(null, content);
        }
      }
    }
    Object copy = newEmpty(declared, content instanceof Set<?> ? Set.class : kind);
    if (content instanceof Map<?, ?> map) {
      ((Map<Object, Object>) copy).putAll(map);
    } else {
      ((Collection<Object>) copy).addAll((Collection<?>) content);
    }
    return copy;
  }

  private static Object newEmpty(Type declared, Class<?> kind) throws ReflectiveOperationException {
    Class<?> type = erase(declared);
    if (type == EnumSet.class) {
      return type.getMethod("noneOf", Class.class).invoke(null, erase(argument(declared, 0)));
    } else if (type == EnumMap.class) {
      return type.getConstructor(Class.class).newInstance(erase(argument(declared, 0)));
    }
    var constructor =
        IMPLEMENTATIONS.stream()
            .filter(
                candidate -> type.isAssignableFrom(candidate) && kind.isAssignableFrom(candidate))
            .findFirst()
            .orElse(type)
            .getDeclaredConstructor();
    constructor.trySetAccessible();
    return constructor.newInstance();
  }

  private static Class<?> erase(Type type) {
    if (type instanceof ParameterizedType parameterized) {
      return erase(parameterized.getRawType());
    } else if (type instanceof GenericArrayType array) {
      return erase(array.getGenericComponentType()).arrayType();
    } else if (type instanceof TypeVariable<?> variable) {
      return erase(variable.getBounds()[0]);
    } else if (type instanceof WildcardType wildcard) {
      return erase(wildcard.getUpperBounds()[0]);
    }
    return (Class<?>) type;
  }
}
