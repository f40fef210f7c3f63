package io.coopcache.internal.protocol;

import io.coopcache.internal.wire.Message;
import io.coopcache.internal.wire.WireOut;
import org.jspecify.annotations.Nullable;

/** A message about one key of one cache. */
interface KeyMessage extends Message {
  long cache();

  Key key();

  /** Writes what follows the cache and the key. */
  void writeRest(WireOut out);

  default @Nullable Value value() {
    return null;
  }

  @Override
  default void write(WireOut out) {
    out.writeLong(cache());
    key().write(out);
    writeRest(out);
  }

  @Override
  default int size() {
    return 48 + key().length() + Value.sizeOf(value());
  }
}
