package io.coopcache.internal.protocol;

import org.jspecify.annotations.Nullable;

/**
 * The end of a write.
 *
 * @param failure why it could not keep its promise, or null
 * @param existed whether it replaced a live copy anywhere
 * @param copy the writer's copy of the new value, if it kept one
 */
public record Written(@Nullable String failure, boolean existed, @Nullable HeldCopy copy) {
  static final Written DONE = new Written(null, false, null);

  static Written failed(String failure) {
    return new Written(failure, false, null);
  }
}
