package io.coopcache.internal.codec;

import static java.io.ObjectStreamConstants.STREAM_MAGIC;
import static java.io.ObjectStreamConstants.STREAM_VERSION;
import static java.io.ObjectStreamConstants.TC_CLASSDESC;
import static java.io.ObjectStreamConstants.TC_ENDBLOCKDATA;
import static java.io.ObjectStreamConstants.TC_NULL;
import static java.io.ObjectStreamConstants.TC_OBJECT;
import static java.io.ObjectStreamConstants.TC_STRING;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The serialized form of one object alone: each object that it refers to is replaced by a number,
 * and each class descriptor by a name and a fingerprint. Equal parts get one number, so it does not
 * matter whether they were one object.
 */
final class Skeleton {
  interface Numbering {
    int numberOf(Object part) throws IOException;
  }

  private Skeleton() {}

  static byte[] of(Object object, Numbering numbering) throws IOException {
    Output bytes = new Output(128, Encoding.MAX_KEY_BYTES);
    try (Writer writer = new Writer(bytes, numbering)) {
      writer.writeObject(object);
    } catch (UncheckedIOException e) {
      throw new IOException(String.valueOf(e.getMessage()), e);
    }
    return bytes.finish();
  }

  static Object fill(List<@Nullable Object> parts, byte[] skeleton, ClassGate gate)
      throws IOException, ClassNotFoundException {
    try (Reader reader = new Reader(skeleton, parts, gate)) {
      return reader.readObject();
    }
  }

  static String fieldId(Class<?> owner, String name) {
    return owner.getName() + "#" + name;
  }

  /**
   * Makes an object from its fields by way of a skeleton. Only deserialization can skip the
   * constructors, and it also runs {@code readObject}, where classes restore their transient
   * fields.
   */
  static Object build(Class<?> type, Map<String, @Nullable Object> fields, ClassGate gate)
      throws IOException, ClassNotFoundException {
    Output bytes = new Output(128, Encoding.MAX_KEY_BYTES);
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeShort(STREAM_MAGIC);
    out.writeShort(STREAM_VERSION);
    out.writeByte(TC_OBJECT);
    Deque<ObjectStreamClass> superclassFirst = new ArrayDeque<>();
    for (Class<?> c = type;
        c != null && Serializable.class.isAssignableFrom(c);
        c = c.getSuperclass()) {
      ObjectStreamClass descriptor = ObjectStreamClass.lookup(c);
      superclassFirst.push(descriptor);
      out.writeByte(TC_CLASSDESC);
      out.writeUTF(descriptor.getName());
      out.writeInt(fingerprint(descriptor));
      out.writeByte(TC_ENDBLOCKDATA);
    }
    out.writeByte(TC_NULL);
    List<@Nullable Object> parts = new ArrayList<>();
    for (ObjectStreamClass descriptor : superclassFirst) {
      for (ObjectStreamField field : descriptor.getFields()) {
        Object value = fields.get(fieldId(descriptor.forClass(), field.getName()));
        if (field.isPrimitive()) {
          writePrimitive(out, field.getTypeCode(), Objects.requireNonNull(value));
        } else {
          out.writeByte(TC_STRING);
          out.writeUTF(Integer.toString(parts.size()));
          parts.add(value);
        }
      }
    }
    return fill(parts, bytes.finish(), gate);
  }

  private static void writePrimitive(DataOutputStream out, char code, Object value)
      throws IOException {
    switch (code) {
      case 'Z' -> out.writeBoolean((Boolean) value);
      case 'B' -> out.writeByte((Byte) value);
      case 'C' -> out.writeChar((Character) value);
      case 'S' -> out.writeShort((Short) value);
      case 'I' -> out.writeInt((Integer) value);
      case 'J' -> out.writeLong((Long) value);
      case 'F' -> out.writeFloat((Float) value);
      default -> out.writeDouble((Double) value);
    }
  }

  private static int fingerprint(ObjectStreamClass descriptor) {
    return Arrays.stream(descriptor.getFields())
        .map(field -> field.getName() + ":" + field.getTypeCode())
        .collect(Collectors.joining(","))
        .hashCode();
  }

  private static final class Writer extends ObjectOutputStream {
    private final Numbering numbering;
    private final Map<Integer, String> placeholders = new HashMap<>();
    private boolean atRoot = true;

    Writer(Output bytes, Numbering numbering) throws IOException {
      super(bytes);
      this.numbering = numbering;
      enableReplaceObject(true);
    }

    @Override
    protected void writeClassDescriptor(ObjectStreamClass descriptor) throws IOException {
      writeUTF(descriptor.getName());
      writeInt(fingerprint(descriptor));
    }

    @Override
    protected @Nullable Object replaceObject(@Nullable Object object) {
      boolean root = atRoot;
      atRoot = false;
      if (object == null || (root && !(object instanceof String))) {
        return object;
      }
      try {
        return placeholders.computeIfAbsent(numbering.numberOf(original(object)), String::valueOf);
      } catch (IOException | ClassNotFoundException e) {
        // Unchecked, or the stream would go on to serialize the exception.
        throw new UncheckedIOException(e.getMessage(), new IOException(e));
      }
    }

    /**
     * The stream has already swapped the likes of Set.of for a proxy, whose order varies by JVM.
     */
    private static Object original(Object part) throws IOException, ClassNotFoundException {
      return part instanceof Serializable && Shape.declares(part.getClass(), "readResolve")
          ? SerialCopy.of(part, Encoding.MAX_VALUE_BYTES)
          : part;
    }
  }

  private static final class Reader extends GuardedInput {
    /** The filter also sees the parts, in which a byte of the key may stand for a long. */
    private static final int MAX_PART_BYTES = Long.BYTES * Encoding.MAX_KEY_BYTES;

    private final List<@Nullable Object> parts;

    Reader(byte[] skeleton, List<@Nullable Object> parts, ClassGate gate) throws IOException {
      super(skeleton, 0, MAX_PART_BYTES, gate);
      this.parts = parts;
      enableResolveObject(true);
    }

    @Override
    protected ObjectStreamClass readClassDescriptor() throws IOException, ClassNotFoundException {
      ObjectStreamClass descriptor = ObjectStreamClass.lookupAny(gate.load(readUTF()));
      if (readInt() != fingerprint(descriptor)) {
        throw new InvalidClassException(descriptor.getName(), "its fields have changed");
      }
      return descriptor;
    }

    @Override
    protected @Nullable Object resolveObject(Object object) {
      return object instanceof String number ? parts.get(Integer.parseInt(number)) : object;
    }
  }
}
