package io.coopcache.internal.codec;

import java.io.Externalizable;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a class in a key is taken apart and put together. A class is plain if its fields tell all: a
 * record, or a serializable class that leaves its writing to the default, where we can read them.
 */
final class Shape {
  /** A field, and its accessor where the field is closed to us. */
  record Part(Field field, @Nullable Method accessor) {
    Type type() {
      return field.getGenericType();
    }

    @Nullable Object valueIn(Object owner) throws IOException {
      try {
        return accessor == null ? field.get(owner) : accessor.invoke(owner);
      } catch (ReflectiveOperationException e) {
        throw new IOException("cannot read " + field + ": " + e, e);
      }
    }
  }

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return new Shape(type);
        }
      };

  /** Stands for every JDK class, to which a shape of its own would tie our class loader. */
  private static final Shape JDK = new Shape(Object.class);

  private final Class<?> type;
  private final List<Part> parts;
  private final boolean plain;
  private final int fingerprint;
  private final boolean cachesHash;
  private final boolean mayLoseState;

  private Shape(Class<?> type) {
    this.type = type;
    List<Field> fields = Fields.declaredBy(type);
    this.parts = type.isRecord() ? recordParts(type, fields) : serialParts(type, fields);
    this.plain =
        type.isRecord()
            ? Fields.areOpen(type) || parts.stream().allMatch(part -> part.accessor != null)
            : Fields.areOpen(type) && hasDefaultForm(type);
    this.fingerprint =
        parts.stream()
            .map(part -> part.field.getName() + ":" + part.field.getType().getName())
            .collect(Collectors.joining(","))
            .hashCode();
    this.cachesHash =
        !type.isRecord()
            && fields.stream()
                .anyMatch(f -> isHash(f) && isSerial(f) && !Modifier.isFinal(f.getModifiers()));
    this.mayLoseState =
        !type.isRecord()
            && declares(type, "equals")
            && (!plain || fields.stream().anyMatch(field -> !isSerial(field) && !isHash(field)));
  }

  static Shape of(Class<?> type) {
    return isJdk(type) ? JDK : SHAPES.get(type);
  }

  static boolean isJdk(Class<?> type) {
    return type.getName().startsWith("java.");
  }

  /** Whether the class or a superclass other than Object has a method of this name. */
  static boolean declares(Class<?> type, String method) {
    return Stream.<Class<?>>iterate(type, t -> t != null && t != Object.class, Class::getSuperclass)
        .flatMap(level -> Arrays.stream(level.getDeclaredMethods()))
        .anyMatch(declared -> declared.getName().equals(method));
  }

  boolean isPlain() {
    return plain;
  }

  List<Part> parts() {
    return parts;
  }

  /** Changes with the fields, and unlike a default serialVersionUID, with nothing else. */
  int fingerprint() {
    return fingerprint;
  }

  /** Fills a lazy hash field, and refuses an object whose bytes an unequal one might share. */
  @SuppressWarnings("ReturnValueIgnored")
  void prepare(Object object) throws IOException {
    if (cachesHash) {
      object.hashCode();
    }
    try {
      if (mayLoseState && !object.equals(SerialCopy.of(object, Encoding.MAX_VALUE_BYTES))) {
        throw new IOException(type.getName() + " does not equal its serialized copy");
      }
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }

  /** Makes an object of a plain class from the values of its parts. */
  Object assemble(List<@Nullable Object> values, ClassGate gate)
      throws IOException, ClassNotFoundException {
    if (type.isRecord()) {
      return newRecord(values);
    }
    Map<String, @Nullable Object> byName = new HashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      Field field = parts.get(i).field;
      byName.put(Skeleton.fieldId(field.getDeclaringClass(), field.getName()), values.get(i));
    }
    if (FrameworkKeys.storesHash(type)) {
      byName.put(
          Skeleton.fieldId(type, FrameworkKeys.HASH_FIELD), FrameworkKeys.hash(type, byName));
    }
    return Skeleton.build(type, byName, gate);
  }

  private Object newRecord(List<@Nullable Object> values) throws InvalidClassException {
    try {
      Constructor<?> constructor =
          type.getDeclaredConstructor(
              parts.stream().map(part -> part.field.getType()).toArray(Class<?>[]::new));
      constructor.trySetAccessible();
      return constructor.newInstance(values.toArray());
    } catch (ReflectiveOperationException e) {
      InvalidClassException refusal = new InvalidClassException(type.getName(), e.toString());
      refusal.initCause(e);
      throw refusal;
    }
  }

  private static List<Part> recordParts(Class<?> type, List<Field> fields) {
    List<Part> parts = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      Field field =
          fields.stream()
              .filter(f -> f.getName().equals(component.getName()))
              .findAny()
              .orElseThrow();
      Method accessor = component.getAccessor();
      parts.add(
          new Part(
              field, field.trySetAccessible() || !accessor.trySetAccessible() ? null : accessor));
    }
    return List.copyOf(parts);
  }

  private static List<Part> serialParts(Class<?> type, List<Field> fields) {
    boolean skipHash = FrameworkKeys.storesHash(type);
    return fields.stream()
        .filter(field -> isSerial(field) && field.trySetAccessible())
        .filter(field -> !(skipHash && field.getName().equals(FrameworkKeys.HASH_FIELD)))
        .map(field -> new Part(field, null))
        .toList();
  }

  private static boolean hasDefaultForm(Class<?> type) {
    return Serializable.class.isAssignableFrom(type)
        && !Externalizable.class.isAssignableFrom(type)
        && !declares(type, "writeObject")
        && !declares(type, "writeReplace")
        && Stream.<Class<?>>iterate(type, t -> t != null, Class::getSuperclass)
            .flatMap(level -> Arrays.stream(level.getDeclaredFields()))
            .noneMatch(field -> field.getName().equals("serialPersistentFields"));
  }

  private static boolean isSerial(Field field) {
    return !Modifier.isTransient(field.getModifiers())
        && Serializable.class.isAssignableFrom(field.getDeclaringClass());
  }

  private static boolean isHash(Field field) {
    return field.getType() == int.class
        && field.getName().toLowerCase(Locale.ROOT).contains("hash");
  }
}
