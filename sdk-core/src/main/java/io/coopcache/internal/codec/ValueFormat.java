package io.coopcache.internal.codec;

import java.io.IOException;
import java.io.ObjectOutputStream;

/** Version 1 of the value format: a {@link Scalar}, or a tag and then Java serialization. */
final class ValueFormat implements Format {
  private static final int SERIALIZED = 32;

  private final ClassGate gate;

  ValueFormat(ClassGate gate) {
    this.gate = gate;
  }

  @Override
  public byte[] write(Object value) throws IOException {
    Scalar<?> scalar = Scalar.of(value.getClass());
    if (scalar != null) {
      return scalar.toBytes(value, Encoding.MAX_VALUE_BYTES);
    }
    Output out = new Output(256, Encoding.MAX_VALUE_BYTES);
    out.write(SERIALIZED);
    try (ObjectOutputStream objects = new ObjectOutputStream(out)) {
      objects.writeObject(value);
    }
    return out.finish();
  }

  @Override
  public Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    Input in = new Input(bytes);
    int tag = in.readByte();
    if (tag == SERIALIZED) {
      try (GuardedInput objects = new GuardedInput(bytes, 1, bytes.length, gate)) {
        return objects.readObject();
      }
    }
    Object value = Scalar.read(tag, in);
    in.requireEnd();
    return value;
  }
}
