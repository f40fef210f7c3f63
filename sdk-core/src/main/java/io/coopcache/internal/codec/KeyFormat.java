package io.coopcache.internal.codec;

import java.io.IOException;

/** The key format. */
final class KeyFormat implements Format {
  private final ValueFormat values;

  KeyFormat(ClassGate gate) {
    this.values = new ValueFormat(gate);
  }

  @Override
  public byte[] write(Object key) throws IOException {
    return values.write(key);
  }

  @Override
  public Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    return values.read(bytes);
  }
}
