package io.coopcache.internal.planner;

import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.wire.MalformedException;
import io.coopcache.internal.wire.Message;
import io.coopcache.internal.wire.MessageTypes;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The planner's messages, in the order of a round. Windows are numbered from 1 in each view. */
final class PlannerMessages {
  static final int FIRST_TYPE = 64;
  static final int LAST_TYPE = Offer.TYPE;

  private PlannerMessages() {}

  static void addTypes(MessageTypes types) {
    types.add(Due.TYPE, Due::read);
    types.add(End.TYPE, End::read);
    types.add(Summaries.TYPE, Summaries::read);
    types.add(Verdict.TYPE, Verdict::read);
    types.add(Offer.TYPE, Offer::read);
  }

  /** Why a window ends. */
  enum Reason {
    /** A member has seen enough requests. */
    FULL,
    /** The application wants a round now. */
    ASKED,
    /** A member's reads have become dearer than the plan expected. */
    ALARM
  }

  /** Asks the cache's pacer to end a window. */
  record Due(long cache, long window, Reason reason, boolean refines) implements Message {
    static final int TYPE = FIRST_TYPE;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeLong(cache);
      out.writeNumber(window);
      out.writeOneOf(reason);
      out.writeBoolean(refines);
    }

    static Due read(WireIn in) {
      return new Due(
          in.readLong(), in.readNumber(), in.readOneOf(Reason.values()), in.readBoolean());
    }
  }

  /**
   * Ends a window on every member.
   *
   * @param watched the ranges below this number are counted from now on
   * @param planned the ranges below this number report, for a round; 0 for no round
   * @param refines whether to use refined placement, or else greedy
   */
  record End(
      long cache, long window, Reason reason, int ranges, int watched, int planned, boolean refines)
      implements Message {
    static final int TYPE = FIRST_TYPE + 1;

    End {
      if (ranges > Ranges.MAX_RANGES || watched < 1 || watched > ranges || planned > watched) {
        throw new MalformedException(planned + " of " + watched + " of " + ranges + " ranges");
      }
    }

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public void write(WireOut out) {
      out.writeLong(cache);
      out.writeNumber(window);
      out.writeOneOf(reason);
      out.writeNumber(ranges);
      out.writeNumber(watched);
      out.writeNumber(planned);
      out.writeBoolean(refines);
    }

    static End read(WireIn in) {
      return new End(
          in.readLong(),
          in.readNumber(),
          in.readOneOf(Reason.values()),
          in.readInt(),
          in.readInt(),
          in.readInt(),
          in.readBoolean());
    }
  }

  /** Goes up a range's tree, from a cluster to its parent's home. */
  record Summaries(long cache, long window, int range, List<Summary> summaries) implements Message {
    static final int TYPE = FIRST_TYPE + 2;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public int size() {
      return 24 + summaries.stream().mapToInt(Summary::size).sum();
    }

    @Override
    public void write(WireOut out) {
      out.writeLong(cache);
      out.writeNumber(window);
      out.writeNumber(range);
      out.writeList(summaries, summary -> summary.write(out));
    }

    static Summaries read(WireIn in) {
      return new Summaries(
          in.readLong(), in.readNumber(), in.readInt(), in.readList(Summary::read));
    }
  }

  /** Ends a range's round for one member. Without orders, the policy is on its own. */
  record Verdict(long cache, long window, int range, Outcome outcome, @Nullable Orders orders)
      implements Message {
    static final int TYPE = FIRST_TYPE + 3;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public int size() {
      return 40 + (orders == null ? 0 : orders.size());
    }

    @Override
    public void write(WireOut out) {
      out.writeLong(cache);
      out.writeNumber(window);
      out.writeNumber(range);
      outcome.write(out);
      out.writeBoolean(orders != null);
      if (orders != null) {
        orders.write(out);
      }
    }

    static Verdict read(WireIn in) {
      return new Verdict(
          in.readLong(),
          in.readNumber(),
          in.readInt(),
          Outcome.read(in),
          in.readBoolean() ? Orders.read(in) : null);
    }
  }

  /** Keys that the recipient is planned to hold, and can now fetch. */
  record Offer(long cache, List<Key> keys) implements Message {
    static final int TYPE = FIRST_TYPE + 4;

    @Override
    public int type() {
      return TYPE;
    }

    @Override
    public int size() {
      return 16 + keys.stream().mapToInt(key -> 1 + key.length()).sum();
    }

    @Override
    public void write(WireOut out) {
      out.writeLong(cache);
      out.writeList(keys, key -> key.write(out));
    }

    static Offer read(WireIn in) {
      return new Offer(in.readLong(), in.readList(Key::read));
    }
  }
}
