package io.coopcache.internal.protocol;

import io.coopcache.internal.policy.Quote;
import io.coopcache.internal.wire.Message;
import io.coopcache.internal.wire.MessageTypes;
import io.coopcache.internal.wire.WireOut;
import java.util.List;

/** The messages of a read, apart from the {@link Trail} itself. */
final class WalkMessages {
  private WalkMessages() {}

  static void addTypes(MessageTypes types) {
    types.add(Trail.TYPE, Trail::read);
    types.add(
        Found.TYPE,
        in ->
            new Found(
                in.readLong(),
                Key.read(in),
                in.readNumber(),
                Value.read(in),
                in.readNumber(),
                in.readFloat(),
                in.readFloat()));
    types.add(
        NotFound.TYPE,
        in -> new NotFound(in.readNumber(), in.readOneOf(NotFound.Why.values()), in.readString()));
    types.add(
        LoadGrant.TYPE,
        in ->
            new LoadGrant(
                in.readLong(),
                Key.read(in),
                in.readNumber(),
                in.readList(Trail.Stop::read),
                in.readBoolean(),
                in.readFloat()));
    types.add(
        Place.TYPE,
        in ->
            new Place(
                in.readLong(), Key.read(in), Value.read(in), in.readNumber(), in.readFloat()));
    types.add(Peek.TYPE, in -> new Peek(in.readLong(), Key.read(in), in.readNumber()));
    types.add(Drop.TYPE, in -> new Drop(in.readLong(), Key.read(in), in.readNumber()));
    types.add(Touch.TYPE, in -> new Touch(in.readLong(), Key.read(in), in.readNumber()));
    types.add(
        Quoted.TYPE, in -> new Quoted(in.readLong(), new Quote(in.readFloat(), in.readFloat())));
  }

  /** A holder's answer. The asker keeps a copy of this {@code cost}, unless that is negative. */
  record Found(
      long cache, Key key, long operation, Value value, long token, float cost, float travelled)
      implements KeyMessage, Reply {
    static final int TYPE = 2;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {
      out.writeNumber(operation);
      value.write(out);
      out.writeNumber(token);
      out.writeFloat(cost);
      out.writeFloat(travelled);
    }
  }

  record NotFound(long operation, Why why, String detail) implements Reply {
    static final int TYPE = 3;

    enum Why {
      ABSENT,
      /** None was found, but one may be on its way to a member that would keep it. */
      ABSENT_UNSURE,
      UNANSWERED,
      WRONG_HINT,
      LOADER_FAILED
    }

    NotFound(long operation, Why why) {
      this(operation, why, "");
    }

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeNumber(operation);
      out.writeOneOf(why);
      out.writeString(detail);
    }
  }

  /** The right to load. Unless {@code alone}, the value must be committed like a write. */
  record LoadGrant(
      long cache, Key key, long operation, List<Trail.Stop> stops, boolean alone, float travelled)
      implements KeyMessage, Reply {
    static final int TYPE = 4;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {
      out.writeNumber(operation);
      out.writeList(stops, stop -> stop.write(out));
      out.writeBoolean(alone);
      out.writeFloat(travelled);
    }
  }

  /** A copy for a stop on the walk. */
  record Place(long cache, Key key, Value value, long token, float cost) implements KeyMessage {
    static final int TYPE = 5;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {
      value.write(out);
      out.writeNumber(token);
      out.writeFloat(cost);
    }
  }

  /** A read sent straight to a hinted holder. */
  record Peek(long cache, Key key, long operation) implements KeyMessage {
    static final int TYPE = 6;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {
      out.writeNumber(operation);
    }
  }

  /** The sender has nothing of this key left, as of the last stamp it had {@code seen}. */
  record Drop(long cache, Key key, long seen) implements KeyMessage {
    static final int TYPE = 7;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {
      out.writeNumber(seen);
    }
  }

  record Touch(long cache, Key key, long deadline) implements KeyMessage {
    static final int TYPE = 8;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {
      out.writeNumber(deadline);
    }
  }

  record Quoted(long cache, Quote quote) implements Message {
    static final int TYPE = 9;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeLong(cache);
      out.writeFloat(quote.price());
      out.writeFloat(quote.idle());
    }
  }
}
