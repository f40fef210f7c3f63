package io.coopcache.internal.jcache;

import javax.cache.configuration.Factory;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Making, closing and unwrapping on a user's behalf. */
final class UserCode {
  private UserCode() {}

  static <T> @Nullable T create(@Nullable Factory<T> factory) {
    return factory == null ? null : factory.create();
  }

  /** Closes a loader, writer, listener or policy that can be closed. Never throws. */
  static void close(@Nullable Object resource) {
    if (resource instanceof AutoCloseable closeable) {
      try {
        closeable.close();
      } catch (Exception e) {
        keepInterrupt(e);
        LoggerFactory.getLogger(UserCode.class)
            .warn("Could not close {}", resource.getClass().getName(), e);
      }
    }
  }

  /** Code in other JVM languages throws checked exceptions undeclared. */
  static void keepInterrupt(Throwable thrown) {
    if (thrown instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
  }

  static <T> T unwrap(Object self, Class<T> type) {
    if (!type.isInstance(self)) {
      throw new IllegalArgumentException(
          "Cannot unwrap " + self.getClass().getName() + " to " + type.getName());
    }
    return type.cast(self);
  }
}
