package io.coopcache;

import java.io.IOException;

/**
 * Turns a cache's keys or values into bytes and back, in place of the built-in encoding.
 *
 * <p>A codec is called from many threads at once. Every member of a group must use the same format
 * for a cache. A codec for keys must give equal keys the same bytes in every JVM, and unequal keys
 * different bytes. A codec that is named in a setting needs a public constructor with no arguments.
 *
 * @param <T> the type of the keys or values
 */
public interface Codec<T> {
  /**
   * Encodes a key or value.
   *
   * @param object the key or value, never null
   * @return bytes that the codec does not change afterwards
   * @throws IOException to fail the cache operation with a {@link javax.cache.CacheException}
   */
  byte[] encode(T object) throws IOException;

  /**
   * Decodes bytes, which another member or another version of the application may have made.
   *
   * @param bytes the encoded form, which the codec may keep
   * @return the key or value, never null
   * @throws IOException if the bytes cannot be read, which makes a read a miss
   */
  T decode(byte[] bytes) throws IOException;
}
