package io.coopcache.internal.codec;

import java.io.IOException;

/** A way to write objects as bytes. {@link Encoding} turns its failures into the caller's. */
interface Format {
  byte[] write(Object object) throws IOException;

  Object read(byte[] bytes) throws IOException, ClassNotFoundException;
}
