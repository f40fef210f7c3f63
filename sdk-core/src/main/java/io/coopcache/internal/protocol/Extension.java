package io.coopcache.internal.protocol;

import io.coopcache.internal.wire.Message;
import io.coopcache.internal.wire.MessageTypes;

/** A further part of a member's state machine. All is called under the member's lock. */
public interface Extension {
  /** Adds the readers of its messages, whose types are 64 or more. */
  void addTypes(MessageTypes types);

  /** Returns whether the message was its own. Messages wait until the member is serving. */
  boolean onMessage(int from, Message message);

  /** A view was installed: indexes have changed, and messages on their way are lost. */
  default void onView() {}

  /** The member has started to serve in this view. */
  default void onServing() {}

  /** Writes may have finished without this member. */
  default void onLapse() {}

  default void onOpen(GroupCache cache) {}

  default void onClose(GroupCache cache) {}

  default void tick(long now) {}
}
