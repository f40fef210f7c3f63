package io.coopcache.internal.codec;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * A deep copy by serialization. The bytes never leave this call, so they need no gate, and the copy
 * has the very classes of the original, whichever loaders those came from.
 */
final class SerialCopy {
  private SerialCopy() {}

  static Object of(Object original, int maxBytes) throws IOException, ClassNotFoundException {
    Queue<Class<?>> classes = new ArrayDeque<>();
    Output bytes = new Output(256, maxBytes);
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          @Override
          protected void annotateClass(Class<?> type) {
            classes.add(type);
          }

          @Override
          protected void annotateProxyClass(Class<?> type) {
            classes.add(type);
          }
        }) {
      out.writeObject(original);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.finish())) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass descriptor) {
            return classes.remove();
          }

          @Override
          protected Class<?> resolveProxyClass(String[] interfaces) {
            return classes.remove();
          }
        }) {
      return in.readObject();
    }
  }
}
