package io.coopcache.internal.replicated;

import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.store.Room;
import io.coopcache.internal.wire.Message;
import io.coopcache.internal.wire.MessageTypes;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What replicas say to each other. */
final class Messages {
  private static final int WANT_VIEW = 96;
  private static final int DECLARE = 97;
  private static final int SIGNAL = 98;
  private static final int PAGE = 99;
  private static final int SUBMIT = 100;
  private static final int PREPARE = 101;
  private static final int TOUCH = 102;

  private Messages() {}

  static void addTypes(MessageTypes types) {
    types.add(WANT_VIEW, in -> new WantView());
    types.add(DECLARE, in -> new Declare(in.readList(Declaration::read)));
    types.add(
        SIGNAL,
        in -> new Signal(in.readLong(), in.readOneOf(Signal.Kind.values()), in.readNumber()));
    types.add(PAGE, Page::read);
    types.add(SUBMIT, in -> new Submit(in.readLong(), Change.read(in), in.readNumber()));
    types.add(PREPARE, in -> new Prepare(in.readLong(), Change.read(in), in.readIndex()));
    types.add(
        TOUCH, in -> new Touch(in.readLong(), Key.read(in), in.readNumber(), in.readNumber()));
  }

  /** A message between the replicas of one cache. */
  interface OfCache extends Message {
    long cache();
  }

  /** To the view's leader, which would otherwise hear of the wish by the next heartbeat. */
  record WantView() implements Message {
    @Override
    public int type() {
      return WANT_VIEW;
    }

    @Override
    public void write(WireOut out) {}
  }

  record Declaration(long cache, long digest, Room room) {
    void write(WireOut out) {
      out.writeLong(cache);
      out.writeLong(digest);
      out.writeNumber(room.maxEntries());
      out.writeNumber(room.maxBytes());
    }

    static Declaration read(WireIn in) {
      return new Declaration(
          in.readLong(), in.readLong(), new Room(in.readNumber(), in.readNumber()));
    }
  }

  /** The sender's replicas in this view. */
  record Declare(List<Declaration> replicas) implements Message {
    @Override
    public int type() {
      return DECLARE;
    }

    @Override
    public void write(WireOut out) {
      out.writeList(replicas, replica -> replica.write(out));
    }
  }

  record Signal(long cache, Kind kind, long number) implements OfCache {
    enum Kind {
      /** Asks for the page of the snapshot that starts at this position. */
      ASK,
      MERGED,
      /** The sender has every change up to this version. */
      PREPARED,
      /** Every replica has every change up to this version. */
      APPLY
    }

    @Override
    public int type() {
      return SIGNAL;
    }

    @Override
    public void write(WireOut out) {
      out.writeLong(cache);
      out.writeOneOf(kind);
      out.writeNumber(number);
    }
  }

  /** Part of a snapshot. Only the last page lists epochs. */
  record Page(long cache, Snapshot part, boolean isLast) implements OfCache {
    @Override
    public int type() {
      return PAGE;
    }

    @Override
    public void write(WireOut out) {
      out.writeLong(cache);
      out.writeList(part.entries(), entry -> entry.write(out));
      out.writeList(part.epochs(), out::writeLong);
      out.writeNumber(part.version());
      out.writeNumber(part.clearedAt());
      out.writeBoolean(isLast);
    }

    static Page read(WireIn in) {
      return new Page(
          in.readLong(),
          new Snapshot(
              in.readList(Entry::read),
              in.readList(WireIn::readLong),
              in.readNumber(),
              in.readNumber()),
          in.readBoolean());
    }

    @Override
    public int size() {
      return 8 * part.epochs().size()
          + part.entries().stream().mapToInt(entry -> sizeOf(entry.key, entry.value())).sum();
    }
  }

  /**
   * A put, or a removal if there is no value, or a clear if there is no key either.
   *
   * @param number tells it from its writer's other changes
   * @param version at first the least that it may get, and then what the sequencer gave it
   */
  record Change(long number, @Nullable Key key, @Nullable Value value, long version) {
    void write(WireOut out) {
      out.writeNumber(number);
      out.writeNumber(version);
      out.writeBoolean(key != null);
      if (key != null) {
        key.write(out);
      }
      out.writeBoolean(value != null);
      if (value != null) {
        value.write(out);
      }
    }

    static Change read(WireIn in) {
      long number = in.readNumber();
      long version = in.readNumber();
      Key key = in.readBoolean() ? Key.read(in) : null;
      return new Change(number, key, in.readBoolean() ? Value.read(in) : null, version);
    }
  }

  /** To the sequencer. {@code clearedAt} names the last clear before the writer read the key. */
  record Submit(long cache, Change change, long clearedAt) implements OfCache {
    @Override
    public int type() {
      return SUBMIT;
    }

    @Override
    public void write(WireOut out) {
      out.writeLong(cache);
      change.write(out);
      out.writeNumber(clearedAt);
    }

    @Override
    public int size() {
      return sizeOf(change.key, change.value);
    }
  }

  /** From the sequencer. A change that a clear has overtaken is passed on as a removal. */
  record Prepare(long cache, Change change, int writer) implements OfCache {
    @Override
    public int type() {
      return PREPARE;
    }

    @Override
    public void write(WireOut out) {
      out.writeLong(cache);
      change.write(out);
      out.writeIndex(writer);
    }

    @Override
    public int size() {
      return sizeOf(change.key, change.value);
    }
  }

  /** A new deadline for one version of an entry, on the sender's clock. */
  record Touch(long cache, Key key, long version, long deadline) implements OfCache {
    @Override
    public int type() {
      return TOUCH;
    }

    @Override
    public void write(WireOut out) {
      out.writeLong(cache);
      key.write(out);
      out.writeNumber(version);
      out.writeNumber(deadline);
    }
  }

  static int sizeOf(@Nullable Key key, @Nullable Value value) {
    return 40
        + (key == null ? 0 : key.length())
        + (value == null ? 0 : ((byte[]) value.held()).length);
  }
}
