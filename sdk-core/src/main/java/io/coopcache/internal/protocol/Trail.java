package io.coopcache.internal.protocol;

import io.coopcache.internal.policy.Bid;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import java.util.ArrayList;
import java.util.List;

/** A miss on its walk. It belongs to the member that has it, and is not touched once sent on. */
final class Trail implements KeyMessage {
  static final int TYPE = 1;

  enum Purpose {
    READ,
    LOAD,
    /** By the holder of the key's lock, who must not be told "no answer". */
    LOCKED,
    /** A move, which is no request and is kept by the asker alone. */
    PULL
  }

  enum Leg {
    /** From a child, or from the asker to itself. */
    UP,
    /** Down from the last stop, towards a copy on record. */
    DOWN,
    /** Back up, since there was none. */
    BACK
  }

  /** A member that the miss passed on its way up, with its token for keeping the value. */
  record Stop(int member, long token, Bid bid) {
    void write(WireOut out) {
      out.writeIndex(member);
      out.writeNumber(token);
      out.writeFloat(bid.rate());
      out.writeFloat(bid.price());
    }

    static Stop read(WireIn in) {
      return new Stop(in.readIndex(), in.readNumber(), new Bid(in.readFloat(), in.readFloat()));
    }
  }

  private final long cache;
  private final Key key;
  final long operation;
  final Purpose purpose;
  Leg leg = Leg.UP;
  List<Stop> stops = new ArrayList<>(4);

  /** Members that had no copy below them, since the walk reached its last stop. */
  List<Integer> tried = new ArrayList<>(0);

  /** The last stamp that the sender had seen from the recipient. */
  long seen;

  /** Below the last stop there is no copy, and no value on its way to be kept. */
  boolean alone = true;

  /** The last stop may search the child that the walk came from, where a copy may be by now. */
  boolean looksBack;

  /** On the way back: the sender has nothing left below it. */
  boolean senderIsEmpty;

  /** A holder was passed over for its silence. */
  boolean incomplete;

  int restarts;

  /** One way, in milliseconds. */
  float travelled;

  Trail(long cache, Key key, long operation, Purpose purpose) {
    this.cache = cache;
    this.key = key;
    this.operation = operation;
    this.purpose = purpose;
  }

  int asker() {
    return stops.get(0).member();
  }

  Stop lastStop() {
    return stops.get(stops.size() - 1);
  }

  /** The child that the walk came from, or -1 while it is at the asker. */
  int origin() {
    return stops.size() < 2 ? -1 : stops.get(stops.size() - 2).member();
  }

  void renewToken(long token) {
    Stop last = lastStop();
    stops.set(stops.size() - 1, new Stop(last.member(), token, last.bid()));
  }

  /** Things have changed since the search at the last stop began. */
  void searchAgain() {
    tried.clear();
    alone = false;
    looksBack = true;
  }

  @Override
  public long cache() {
    return cache;
  }

  @Override
  public Key key() {
    return key;
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public void writeRest(WireOut out) {
    out.writeNumber(operation);
    out.writeOneOf(purpose);
    out.writeOneOf(leg);
    out.writeList(stops, stop -> stop.write(out));
    out.writeList(tried, out::writeIndex);
    out.writeNumber(seen);
    out.writeByte(
        (alone ? 1 : 0) | (looksBack ? 2 : 0) | (senderIsEmpty ? 4 : 0) | (incomplete ? 8 : 0));
    out.writeNumber(restarts);
    out.writeFloat(travelled);
  }

  static Trail read(WireIn in) {
    Trail trail =
        new Trail(in.readLong(), Key.read(in), in.readNumber(), in.readOneOf(Purpose.values()));
    trail.leg = in.readOneOf(Leg.values());
    trail.stops = in.readList(Stop::read);
    trail.tried = in.readList(WireIn::readIndex);
    trail.seen = in.readNumber();
    int flags = in.readByte();
    trail.alone = (flags & 1) != 0;
    trail.looksBack = (flags & 2) != 0;
    trail.senderIsEmpty = (flags & 4) != 0;
    trail.incomplete = (flags & 8) != 0;
    trail.restarts = in.readInt();
    trail.travelled = in.readFloat();
    return trail;
  }
}
