package io.coopcache.internal.protocol;

import io.coopcache.internal.wire.Message;
import io.coopcache.internal.wire.MessageTypes;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import java.util.List;

/** The messages that concern a whole cache or the whole group. */
final class GroupMessages {
  private GroupMessages() {}

  static void addTypes(MessageTypes types) {
    types.add(
        Hello.TYPE,
        in -> new Hello(in.readBoolean(), in.readBoolean(), in.readList(OpenCache::read)));
    types.add(Register.TYPE, in -> new Register(in.readLong(), Key.read(in), in.readIndex()));
    types.add(Claim.TYPE, in -> new Claim(in.readLong(), Key.read(in), in.readNumber()));
    types.add(Ready.TYPE, in -> new Ready());
    types.add(Opened.TYPE, in -> new Opened(in.readNumber(), in.readList(OpenCache::read)));
    types.add(Done.TYPE, in -> new Done(in.readNumber()));
    types.add(
        ClearStep.TYPE, in -> new ClearStep(in.readNumber(), in.readLong(), in.readBoolean()));
    types.add(ListKeys.TYPE, in -> new ListKeys(in.readNumber(), in.readLong()));
    types.add(Listed.TYPE, in -> new Listed(in.readNumber(), Key.read(in)));
    types.add(
        Event.TYPE, in -> new Event(in.readLong(), Key.read(in), in.readNumber(), in.readBytes()));
  }

  record OpenCache(long cache, boolean listening, boolean replicated) {
    void write(WireOut out) {
      out.writeLong(cache);
      out.writeBoolean(listening);
      out.writeBoolean(replicated);
    }

    static OpenCache read(WireIn in) {
      return new OpenCache(in.readLong(), in.readBoolean(), in.readBoolean());
    }
  }

  /**
   * First on each link. {@code estranged}: the sender has worked in a view without the recipient.
   */
  record Hello(boolean estranged, boolean seasoned, List<OpenCache> caches) implements Message {
    static final int TYPE = 32;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeBoolean(estranged);
      out.writeBoolean(seasoned);
      out.writeList(caches, cache -> cache.write(out));
    }
  }

  /** The sender holds a copy, at or below this child of the recipient. */
  record Register(long cache, Key key, int child) implements KeyMessage {
    static final int TYPE = 33;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {
      out.writeIndex(child);
    }
  }

  /** The sender still holds a right from an earlier view. */
  record Claim(long cache, Key key, long operation) implements KeyMessage {
    static final int TYPE = 34;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {
      out.writeNumber(operation);
    }
  }

  /** The sender has registered all that it holds. */
  record Ready() implements Message {
    static final int TYPE = 35;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {}
  }

  /** The caches that the sender now has open. */
  record Opened(long operation, List<OpenCache> caches) implements Message {
    static final int TYPE = 36;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeNumber(operation);
      out.writeList(caches, cache -> cache.write(out));
    }
  }

  record Done(long operation) implements Reply {
    static final int TYPE = 37;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeNumber(operation);
    }
  }

  record ClearStep(long operation, long cache, boolean begins) implements Message {
    static final int TYPE = 38;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeNumber(operation);
      out.writeLong(cache);
      out.writeBoolean(begins);
    }
  }

  record ListKeys(long operation, long cache) implements Message {
    static final int TYPE = 39;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeNumber(operation);
      out.writeLong(cache);
    }
  }

  record Listed(long operation, Key key) implements Reply {
    static final int TYPE = 40;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeNumber(operation);
      key.write(out);
    }

    @Override
    public int size() {
      return 16 + key.length();
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Event(long cache, Key key, long operation, byte[] event) implements KeyMessage {
    static final int TYPE = 41;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {
      out.writeNumber(operation);
      out.writeBytes(event);
    }

    @Override
    public int size() {
      return KeyMessage.super.size() + event.length;
    }
  }
}
