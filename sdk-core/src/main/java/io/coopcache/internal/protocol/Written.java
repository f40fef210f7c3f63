package io.coopcache.internal.protocol;

import org.jspecify.annotations.Nullable;

/**
 * The end of a write.
 *
 * @param failure why it could not keep its promise, or null
 * @param replacedUntil the latest deadline of the live copies that it replaced, or 0 for none
 * @param copy the writer's copy of the new value, if it kept one
 */
public record Written(@Nullable String failure, long replacedUntil, @Nullable HeldCopy copy) {
  static final Written DONE = new Written(null, 0, null);

  public boolean existed() {
    return replacedUntil != 0;
  }

  static Written failed(String failure) {
    return new Written(failure, 0, null);
  }
}
