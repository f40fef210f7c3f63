package io.coopcache.internal.codec;

import java.io.IOException;
import java.util.List;

/**
 * Version 1 of the canonical key format, in which equal keys have the same bytes in every JVM.
 *
 * <p>Java serialization will not do: it records which strings are one object, a collection's class,
 * capacity and order, cached hash codes, and a class's version. This format is a tree of tagged
 * items that leaves all those out. Tags below 32 are {@link Scalar}s.
 *
 * <p>It decodes to a key that encodes to the same bytes. What it left out, such as a collection's
 * class, is taken from the type that the enclosing field declares.
 */
final class KeyFormat implements Format {
  static final int NULL = 32;
  static final int ENUM = 33;
  static final int CLASS = 34;
  static final int OPTIONAL = 35;
  static final int LIST = 36;

  /** Items in the order of their bytes. */
  static final int SET = 37;

  /** Pairs in the order of their bytes. */
  static final int MAP = 38;

  /** An array with its component type. */
  static final int TYPED_ARRAY = 39;

  /** An array where {@code deepEquals} may compare it, which ignores the component type. */
  static final int OBJECT_ARRAY = 40;

  /** An object by its fields: see {@link Shape}. */
  static final int FIELDS = 41;

  /** An object that only serialization can take apart: see {@link Skeleton}. */
  static final int SKELETON = 42;

  /** Also what ends a key that contains itself. */
  static final int MAX_DEPTH = 32;

  private final ClassGate gate;
  private final Class<?> keyType;

  KeyFormat(ClassGate gate, Class<?> keyType) {
    this.gate = gate;
    this.keyType = keyType;
  }

  static void checkDepth(int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new IOException("it contains itself, or is nested more than " + MAX_DEPTH + " deep");
    }
  }

  /** Copies a key of this member's own, which the allow-list does not concern. */
  Object copy(Object key) throws IOException, ClassNotFoundException {
    return new KeyFormat(new ClassGate(gate.loader(), List.of()), keyType).read(write(key));
  }

  @Override
  public byte[] write(Object key) throws IOException {
    Scalar<?> scalar = Scalar.of(key.getClass());
    return scalar != null ? scalar.toBytes(key, Encoding.MAX_KEY_BYTES) : KeyWriter.toBytes(key);
  }

  @Override
  public Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    Input in = new Input(bytes);
    Object key = new KeyReader(in, gate).read(keyType, 0);
    in.requireEnd();
    if (key == null) {
      throw new IOException("it is null");
    }
    return key;
  }
}
