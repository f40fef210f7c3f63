package io.coopcache.internal.protocol;

import org.jspecify.annotations.Nullable;

/** The group's one right to load a key. Call one method, once, under the member's lock. */
public interface Load {
  /**
   * Ends the read for all who wait.
   *
   * @param value null if the origin has none
   * @param event for the group's listeners, if there are any
   */
  void loaded(@Nullable Value value, byte @Nullable [] event);

  void failed(Throwable failure);

  /** This reader has gone and hears no more. Another that waits takes over. */
  void abandon();
}
