package io.coopcache.internal.protocol;

import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;

/** An operation, by the index of its member and its number there. */
record RightId(int member, long operation) {
  void write(WireOut out) {
    out.writeIndex(member);
    out.writeNumber(operation);
  }

  static RightId read(WireIn in) {
    return new RightId(in.readIndex(), in.readNumber());
  }
}
