package io.coopcache.internal.protocol;

import io.coopcache.internal.wire.Message;
import io.coopcache.internal.wire.MessageTypes;
import io.coopcache.internal.wire.WireOut;
import org.jspecify.annotations.Nullable;

/** The messages of writes and locks. */
final class WriteMessages {
  private WriteMessages() {}

  static void addTypes(MessageTypes types) {
    types.add(
        Request.TYPE,
        in ->
            new Request(
                in.readLong(),
                Key.read(in),
                RightId.read(in),
                in.readOneOf(Request.Kind.values())));
    types.add(
        Grant.TYPE,
        in ->
            new Grant(
                in.readLong(),
                Key.read(in),
                RightId.read(in),
                in.readNumber(),
                in.readNumber(),
                in.readBoolean() ? Trail.Stop.read(in) : null));
    types.add(Invalidate.TYPE, in -> new Invalidate(in.readLong(), Key.read(in)));
    types.add(
        Invalidated.TYPE, in -> new Invalidated(in.readLong(), Key.read(in), in.readNumber()));
    types.add(
        LockGrant.TYPE,
        in -> new LockGrant(in.readLong(), Key.read(in), RightId.read(in), in.readBoolean()));
    types.add(Refused.TYPE, in -> new Refused(in.readNumber()));
    types.add(
        Release.TYPE,
        in ->
            new Release(
                in.readLong(),
                Key.read(in),
                in.readNumber(),
                in.readOneOf(Release.Outcome.values()),
                Value.readOptional(in),
                in.readInt(),
                in.readString()));
    types.add(Waiting.TYPE, in -> new Waiting(in.readNumber(), RightId.read(in)));
    types.add(
        Probe.TYPE, in -> new Probe(in.readIndex(), in.readLong(), in.readNumber(), in.readInt()));
  }

  /** To the root home. */
  record Request(long cache, Key key, RightId writer, Kind kind) implements KeyMessage {
    static final int TYPE = 16;

    enum Kind {
      WRITE,
      /** A write by the holder of the key's right. */
      COMMIT,
      LOCK,
      TRY_LOCK
    }

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {
      writer.write(out);
      out.writeOneOf(kind);
    }
  }

  /**
   * Goes down the tree to the writer. Each member first invalidates its other children.
   *
   * @param replacedUntil as in {@link Written}, for the copies invalidated so far
   * @param root the root home, if it bids for a copy of the new value
   */
  record Grant(
      long cache,
      Key key,
      RightId writer,
      long replacedUntil,
      long stamp,
      Trail.@Nullable Stop root)
      implements KeyMessage, Reply {
    static final int TYPE = 17;

    @Override
    public long operation() {
      return writer.operation();
    }

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {
      writer.write(out);
      out.writeNumber(replacedUntil);
      out.writeNumber(stamp);
      out.writeBoolean(root != null);
      if (root != null) {
        root.write(out);
      }
    }
  }

  record Invalidate(long cache, Key key) implements KeyMessage {
    static final int TYPE = 18;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {}
  }

  record Invalidated(long cache, Key key, long replacedUntil) implements KeyMessage {
    static final int TYPE = 19;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {
      out.writeNumber(replacedUntil);
    }
  }

  /** Goes down the tree, so that it cannot overtake the grant of an earlier write. */
  record LockGrant(long cache, Key key, RightId holder, boolean mayExist)
      implements KeyMessage, Reply {
    static final int TYPE = 20;

    @Override
    public long operation() {
      return holder.operation();
    }

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {
      holder.write(out);
      out.writeBoolean(mayExist);
    }
  }

  /** Another operation holds the key's right. */
  record Refused(long operation) implements Reply {
    static final int TYPE = 21;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeNumber(operation);
    }
  }

  /** Gives a right back, with what those who wait for a load cannot fetch from a holder. */
  record Release(
      long cache,
      Key key,
      long operation,
      Outcome outcome,
      @Nullable Value value,
      int clears,
      String failure)
      implements KeyMessage {
    static final int TYPE = 22;

    enum Outcome {
      NONE,
      LOADED,
      FAILED
    }

    Release(long cache, Key key, long operation) {
      this(cache, key, operation, Outcome.NONE, null, 0, "");
    }

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {
      out.writeNumber(operation);
      out.writeOneOf(outcome);
      Value.writeOptional(value, out);
      out.writeNumber(clears);
      out.writeString(failure);
    }
  }

  /** The operation is held up by user code that is still at work, and not by a fault. */
  record Waiting(long operation, RightId holder) implements Reply {
    static final int TYPE = 23;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeNumber(operation);
      holder.write(out);
    }
  }

  /**
   * A caller at {@code member} waits, perhaps through others, for the recipient's {@code right}.
   */
  record Probe(int member, long caller, long right, int hops) implements Message {
    static final int TYPE = 24;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeIndex(member);
      out.writeLong(caller);
      out.writeNumber(right);
      out.writeNumber(hops);
    }
  }
}
