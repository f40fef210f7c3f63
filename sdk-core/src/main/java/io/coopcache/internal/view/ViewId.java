package io.coopcache.internal.view;

import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;

/** Names a view. The sides of a split may use one number, but never with one leader. */
public record ViewId(long number, long leader) {
  public static final ViewId NONE = new ViewId(0, 0);

  public void write(WireOut out) {
    out.writeNumber(number);
    out.writeLong(leader);
  }

  public static ViewId read(WireIn in) {
    return new ViewId(in.readNumber(), in.readLong());
  }
}
