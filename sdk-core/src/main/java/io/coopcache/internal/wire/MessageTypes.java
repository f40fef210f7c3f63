package io.coopcache.internal.wire;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The messages that a member can read. Filled at start, then safe on any thread. */
public final class MessageTypes {
  private final Map<Integer, Function<WireIn, ? extends Message>> readers = new HashMap<>();

  public void add(int type, Function<WireIn, ? extends Message> reader) {
    if (readers.put(type, reader) != null) {
      throw new IllegalStateException("Two messages have type " + type);
    }
  }

  public static void write(Message message, WireOut out) {
    out.writeByte(message.type());
    int start = out.beginSection();
    message.write(out);
    out.endSection(start);
  }

  /**
   * Reads one message. Fields that a later release appended are skipped.
   *
   * @return null for a type that only a later release knows
   */
  public @Nullable Message read(WireIn in) {
    Function<WireIn, ? extends Message> reader = readers.get(in.readByte());
    WireIn section = in.readSection();
    return reader == null ? null : reader.apply(section);
  }
}
