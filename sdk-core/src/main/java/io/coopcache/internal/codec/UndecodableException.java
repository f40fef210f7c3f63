package io.coopcache.internal.codec;

import javax.cache.CacheException;

/**
 * This member cannot turn some bytes into an object: a class is missing, has changed or is refused,
 * or the bytes are malformed. To a reader that is a miss.
 */
public final class UndecodableException extends CacheException {
  private static final long serialVersionUID = 1;

  UndecodableException(String message, Throwable cause) {
    super(message, cause);
  }
}
