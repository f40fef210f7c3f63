package io.coopcache.internal.codec;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputFilter.FilterInfo;
import java.io.ObjectInputFilter.Status;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.lang.reflect.Proxy;

/**
 * Java deserialization of untrusted bytes: through the gate, and in memory bounded by their size.
 */
class GuardedInput extends ObjectInputStream {
  /** Deep enough for real object graphs, and shallow enough for a thread's default stack. */
  static final int MAX_DEPTH = 200;

  /**
   * Array elements that all of a stream may claim, per byte of it. A real element takes a byte at
   * least, but hash tables announce up to eight slots for an entry of four bytes.
   */
  private static final int MAX_ELEMENTS_PER_BYTE = 2;

  private static final int SPARE_ELEMENTS = 1 << 14;

  final ClassGate gate;
  private final long maxArrayBytes;
  private long elementsLeft;

  GuardedInput(byte[] bytes, int offset, int inputBytes, ClassGate gate) throws IOException {
    super(new ByteArrayInputStream(bytes, offset, bytes.length - offset));
    this.gate = gate;
    this.maxArrayBytes = inputBytes;
    this.elementsLeft = (long) MAX_ELEMENTS_PER_BYTE * inputBytes + SPARE_ELEMENTS;
    // Setting a filter replaces the JVM's own, which the operator expects to hold here too.
    ObjectInputFilter jvmFilter = getObjectInputFilter();
    ObjectInputFilter limits = this::checkLimits;
    setObjectInputFilter(jvmFilter == null ? limits : ObjectInputFilter.merge(limits, jvmFilter));
  }

  @Override
  protected Class<?> resolveClass(ObjectStreamClass descriptor)
      throws IOException, ClassNotFoundException {
    return gate.load(descriptor.getName());
  }

  @Override
  @SuppressWarnings("deprecation") // Deserialization needs the class, not an instance.
  protected Class<?> resolveProxyClass(String[] names) throws IOException, ClassNotFoundException {
    gate.check(Proxy.class);
    Class<?>[] interfaces = new Class<?>[names.length];
    for (int i = 0; i < names.length; i++) {
      interfaces[i] = gate.load(names[i]);
    }
    return Proxy.getProxyClass(gate.loader(), interfaces);
  }

  private Status checkLimits(FilterInfo info) {
    long length = Math.max(0, info.arrayLength());
    elementsLeft -= length;
    Class<?> type = info.serialClass();
    boolean overlong =
        type != null
            && type.isArray()
            && length * Weights.primitiveBytes(type.getComponentType()) > maxArrayBytes;
    // The stream reports a bare REJECTED, but keeps an exception as the cause.
    if (info.depth() > MAX_DEPTH) {
      throw new IllegalStateException("it is nested more than " + MAX_DEPTH + " deep");
    } else if (elementsLeft < 0 || overlong) {
      throw new IllegalStateException("its arrays are longer than its bytes could fill");
    }
    return Status.UNDECIDED;
  }
}
