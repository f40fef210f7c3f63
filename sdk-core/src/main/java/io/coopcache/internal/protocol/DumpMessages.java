package io.coopcache.internal.protocol;

import io.coopcache.internal.policy.Victim;
import io.coopcache.internal.wire.Message;
import io.coopcache.internal.wire.MessageTypes;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import java.util.List;

/** The messages of a {@link DumpSearch}. They name no key and carry no value. */
final class DumpMessages {
  private DumpMessages() {}

  static void addTypes(MessageTypes types) {
    types.add(
        GetH.TYPE,
        in ->
            new GetH(
                in.readNumber(),
                in.readLong(),
                in.readIndex(),
                in.readBoolean(),
                in.readList(Offer::read)));
    types.add(
        RoomCosts.TYPE,
        in ->
            new RoomCosts(
                in.readNumber(), in.readBoolean(), in.readInt(), in.readList(WireIn::readFloat)));
  }

  record Offer(Victim victim, int bytes) {
    void write(WireOut out) {
      HandOffMessages.writeVictim(victim, out);
      out.writeNumber(bytes);
    }

    static Offer read(WireIn in) {
      return new Offer(HandOffMessages.readVictim(in), in.readInt());
    }
  }

  /** Asks what room would cost. {@code relayed} marks the second step, which is the last. */
  record GetH(long operation, long cache, int evictor, boolean relayed, List<Offer> offers)
      implements Message {
    static final int TYPE = 51;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeNumber(operation);
      out.writeLong(cache);
      out.writeIndex(evictor);
      out.writeBoolean(relayed);
      out.writeList(offers, offer -> offer.write(out));
    }

    @Override
    public int size() {
      return 24 + 16 * offers.size();
    }
  }

  /** A cost for each offer, and how many members the sender relayed the question to. */
  record RoomCosts(long operation, boolean relayed, int relayedTo, List<Float> costs)
      implements Reply {
    static final int TYPE = 52;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeNumber(operation);
      out.writeBoolean(relayed);
      out.writeNumber(relayedTo);
      out.writeList(costs, out::writeFloat);
    }

    @Override
    public int size() {
      return 16 + 4 * costs.size();
    }
  }
}
