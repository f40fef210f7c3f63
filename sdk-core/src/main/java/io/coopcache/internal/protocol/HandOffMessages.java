package io.coopcache.internal.protocol;

import io.coopcache.internal.policy.Victim;
import io.coopcache.internal.wire.Message;
import io.coopcache.internal.wire.MessageTypes;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;

/** The messages that move an evicted copy. */
final class HandOffMessages {
  private HandOffMessages() {}

  static void addTypes(MessageTypes types) {
    types.add(
        HandOff.TYPE,
        in ->
            new HandOff(
                in.readLong(),
                Key.read(in),
                Value.read(in),
                Parcel.read(in),
                in.readIndex(),
                in.readBoolean(),
                in.readNumber()));
    types.add(AskRoom.TYPE, in -> new AskRoom(in.readNumber(), in.readLong()));
    types.add(FreeRoom.TYPE, in -> new FreeRoom(in.readNumber(), in.readNumber(), in.readNumber()));
    DumpMessages.addTypes(types);
  }

  static void writeVictim(Victim victim, WireOut out) {
    out.writeFloat(victim.worth());
    out.writeFloat(victim.rate());
    out.writeFloat(victim.idle());
    out.writeNumber(victim.dumps());
  }

  static Victim readVictim(WireIn in) {
    return new Victim(in.readFloat(), in.readFloat(), in.readFloat(), in.readInt());
  }

  /**
   * What stays the same along a hand-off.
   *
   * @param clears those that the evicting member had seen
   * @param handOver the leaving member's operation that awaits the outcome, or 0 for an eviction
   */
  record Parcel(int evictor, Victim victim, float cost, int clears, long handOver) {
    void write(WireOut out) {
      out.writeIndex(evictor);
      writeVictim(victim, out);
      out.writeFloat(cost);
      out.writeNumber(clears);
      out.writeNumber(handOver);
    }

    static Parcel read(WireIn in) {
      return new Parcel(
          in.readIndex(), readVictim(in), in.readFloat(), in.readInt(), in.readNumber());
    }
  }

  /**
   * Climbs the key's tree, and then goes down it to the taker.
   *
   * @param taker may be named from the start, or else is -1 on the way up
   * @param stamp on the way down a new one; on the way up the last that the sender had seen
   */
  record HandOff(
      long cache, Key key, Value value, Parcel parcel, int taker, boolean down, long stamp)
      implements KeyMessage {
    static final int TYPE = 48;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void writeRest(WireOut out) {
      value.write(out);
      parcel.write(out);
      out.writeIndex(taker);
      out.writeBoolean(down);
      out.writeNumber(stamp);
    }
  }

  record AskRoom(long operation, long cache) implements Message {
    static final int TYPE = 49;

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

  record FreeRoom(long operation, long entries, long bytes) implements Reply {
    static final int TYPE = 50;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeNumber(operation);
      out.writeNumber(entries);
      out.writeNumber(bytes);
    }
  }
}
