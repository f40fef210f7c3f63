package io.coopcache.internal.wire;

/** What one member says to another within a view. It must not change once it is sent. */
public interface Message {
  /** Names the message on the wire, from 1 to 255. A number is never reused. */
  int type();

  void write(WireOut out);

  /** Roughly its bytes on the wire, for pacing and statistics. */
  default int size() {
    return 24;
  }
}
