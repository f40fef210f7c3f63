package io.coopcache.internal.protocol;

import io.coopcache.internal.wire.Message;

/** A message for an operation of the recipient's. */
interface Reply extends Message {
  long operation();
}
