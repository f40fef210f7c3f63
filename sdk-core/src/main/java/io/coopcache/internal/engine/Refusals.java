package io.coopcache.internal.engine;

import javax.cache.CacheException;
import javax.cache.integration.CacheLoaderException;
import org.jspecify.annotations.Nullable;

/** Errors that read the same alone and in a group. */
final class Refusals {
  private Refusals() {}

  static CacheException tooLarge(String cache, Object value, long bytes, long maxBytes) {
    return new CacheException(
        "An entry of %d bytes, with a value of %s, exceeds the max-bytes of cache '%s', %d"
            .formatted(bytes, value.getClass().getTypeName(), cache, maxBytes));
  }

  static CacheLoaderException loadFailed(@Nullable Throwable cause) {
    return new CacheLoaderException("The load that this call waited for failed: " + cause, cause);
  }

  static CacheException deadlock(String cache) {
    return new CacheException(
        "A cycle in cache '"
            + cache
            + "': a loader, writer or entry processor wrote a key that is held by its own call,"
            + " or by one that waits for it");
  }
}
