package io.coopcache.internal.replicated;

import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Protocol;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.replicated.Messages.Change;
import io.coopcache.internal.replicated.Messages.Page;
import io.coopcache.internal.replicated.Messages.Prepare;
import io.coopcache.internal.replicated.Messages.Signal;
import io.coopcache.internal.replicated.Messages.Submit;
import io.coopcache.internal.replicated.Messages.Touch;
import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One member's whole copy of a replicated cache.
 *
 * <p>Invalidation cannot serve here: a writer that died between invalidating and installing would
 * lose the entry. Instead the writer takes the key's lock and submits its change to the {@link
 * Sequencer}, which has every replica prepare it and then apply it. A read of a prepared key waits,
 * so nobody sees a value that another replica lacks. Each view starts with an {@link Exchange}.
 *
 * <p>All methods but {@link #peek} need the member's lock. Callbacks run under it, once, and
 * perhaps before the method returns.
 */
public final class Replica {
  private static final String CLOSED = "the cache is closed";

  /** Further clears are refused at once. */
  private static final int MAX_SUBMISSIONS = 200_000;

  /** {@code entry} is null for a clear. */
  private record Prepared(long version, @Nullable Entry entry, int writer, long number) {}

  final GroupCache cache;
  private final Protocol protocol;
  private final Room room;
  private final Contents contents;
  private final Submissions submissions;
  private final Waiters waiters = new Waiters();
  private final ArrayDeque<Prepared> prepared = new ArrayDeque<>();
  private @Nullable Exchange exchange;
  private @Nullable Sequencer sequencer;
  private int preparedClears;
  private boolean closed;

  /** The entries, or null while every read must wait. */
  private volatile @Nullable Map<Key, Entry> readable;

  Replica(Protocol protocol, GroupCache cache, Room room, Consumer<Entry> onExpired) {
    this.protocol = protocol;
    this.cache = cache;
    this.room = room;
    contents = new Contents(onExpired);
    submissions = new Submissions(cache.id(), contents);
  }

  /** What there is for the key, or null if that takes a {@link #read}. Needs no lock. */
  public @Nullable Entry peek(Key key, long now) {
    Map<Key, Entry> entries = cache.lease().isValid(now) ? readable : null;
    Entry entry = entries == null ? null : entries.getOrDefault(key, Entry.ABSENT);
    return entry != null && entry.isApplied ? entry.orAbsentAt(now) : null;
  }

  /** Waits until this replica can tell what there is for the key. */
  public void read(Key key, Consumer<Answer> done) {
    await(
        new BooleanSupplier() {
          /** Waiting for the key to be quiet instead would let a stream of writes starve us. */
          private @Nullable Entry awaited;

          @Override
          public boolean getAsBoolean() {
            Entry entry =
                awaited != null && awaited.isApplied ? awaited : peek(key, protocol.now());
            if (entry != null) {
              done.accept(Answer.of(entry.orAbsentAt(protocol.now())));
            } else if (awaited == null && isInStep()) {
              awaited = contents.get(key);
            }
            return entry != null;
          }
        },
        done);
  }

  /** Waits until this replica has every entry. {@link #keys} may be asked from the callback. */
  public void awaitStep(Consumer<Answer> done) {
    await(
        () -> {
          boolean inStep = isInStep();
          if (inStep) {
            done.accept(Answer.DONE);
          }
          return inStep;
        },
        done);
  }

  /** The keys that have an entry, or had one before a change that is under way. */
  public List<Key> keys() {
    long now = protocol.now();
    return contents.entries().values().stream()
        .filter(entry -> entry.deadline > now)
        .map(Entry::key)
        .toList();
  }

  /**
   * Takes the key's lock, and reads its entry.
   *
   * @param wait whether to wait for a holder, or else to fail at once
   */
  public void lock(Key key, boolean wait, long caller, Consumer<ReplicaLock> done) {
    cache.lock(
        key,
        wait,
        caller,
        granted -> {
          ReplicaLock lock = new ReplicaLock(protocol, this, key, granted);
          Consumer<Answer> found =
              answer -> {
                lock.onFound(answer, contents.clearedAt());
                done.accept(lock);
              };
          if (granted.isHeld()) {
            readLatest(key, found);
          } else {
            found.accept(Answer.ended(Objects.requireNonNullElse(granted.failure(), CLOSED)));
          }
        });
  }

  /**
   * Puts the value, or removes the entry if it is null. The answer has the entry that it replaced.
   *
   * @param wallClock in microseconds
   */
  public void write(
      Key key, @Nullable Value value, long caller, long wallClock, Consumer<Answer> done) {
    lock(
        key,
        true,
        caller,
        lock -> {
          if (lock.found().failure() != null) {
            done.accept(lock.found());
            return;
          }
          lock.commit(
              value,
              null,
              wallClock,
              answer -> done.accept(new Answer(answer.failure(), lock.found().entry())));
          lock.release();
        });
  }

  /** The wall clock is in microseconds. */
  public void clear(long wallClock, Consumer<Answer> done) {
    awaitStep(
        answer -> {
          if (answer.failure() != null) {
            done.accept(answer);
          } else if (cache.whyUnwritable() != null) {
            done.accept(Answer.ended(cache.whyUnwritable()));
          } else if (submissions.size() >= MAX_SUBMISSIONS) {
            done.accept(Answer.ended("more than " + MAX_SUBMISSIONS + " writes are pending"));
          } else {
            submit(null, null, wallClock, 0, new Clearing(done));
          }
        });
  }

  /** Tells the other replicas the deadline that {@link Entry#touch} gave. */
  public void share(Entry entry) {
    if (exchange != null && isInStep()) {
      contents.setDeadline(entry, entry.deadline);
      Touch touch = new Touch(cache.id(), entry.key, entry.version, entry.deadline);
      for (int member : exchange.replicas()) {
        if (member != protocol.self()) {
          protocol.send(member, touch);
        }
      }
    }
  }

  /** How many entries this member holds. */
  public int size() {
    return contents.count();
  }

  boolean holds(Key key) {
    return contents.get(key).exists();
  }

  /** Null if the value fits. Writers on other members may fill the same last room meanwhile. */
  @Nullable String whyNoRoom(Key key, Value value) {
    Room least = exchange == null ? room : exchange.room();
    if (!fits(key, value, least)) {
      contents.sweepAll(protocol.now());
    }
    if (fits(key, value, least)) {
      return null;
    }
    return "it is full, and being replicated it evicts nothing. Raise its max-entries or max-bytes"
        + " on every member; it holds %d entries of %d bytes in all"
            .formatted(contents.count(), contents.bytes());
  }

  void submit(
      @Nullable Key key,
      @Nullable Value value,
      long wallClock,
      long clearedAt,
      Submissions.Writer writer) {
    if (closed) {
      writer.onEnd(CLOSED);
      return;
    }
    long deadline = protocol.now() + protocol.timing().write();
    Submit submit = submissions.add(key, value, wallClock, clearedAt, writer, deadline);
    if (exchange != null && exchange.isDone()) {
      exchange.send(exchange.sequencer(), submit);
    }
  }

  Exchange beginView() {
    exchange = new Exchange(protocol, cache, contents, room);
    return exchange;
  }

  /** Null unless it takes part in this view. */
  @Nullable Exchange exchange() {
    return exchange;
  }

  /** What was prepared stays in the contents, for the next exchange to settle. */
  void endView() {
    readable = null;
    exchange = null;
    sequencer = null;
    prepared.clear();
    preparedClears = 0;
    if (closed) {
      submissions.failAll(CLOSED);
    }
  }

  void onLapse() {
    endView();
    submissions.failAll(ReplicaLock.LOST);
  }

  /** It still does its part for the other replicas, until the view ends. */
  void close() {
    closed = true;
    readable = null;
    waiters.failAll(CLOSED);
    submissions.giveUpAll(CLOSED);
    if (exchange == null) {
      submissions.failAll(CLOSED);
    }
  }

  void tick(long now) {
    waiters.tick(now);
    if (submissions.tick(now)) {
      protocol.membership().requestView();
    }
    if (isInStep()) {
      contents.sweep(now);
    }
  }

  void onMessage(int from, Messages.OfCache message) {
    Exchange current = exchange;
    if (current == null) {
      return;
    }
    if (message instanceof Signal signal) {
      switch (signal.kind()) {
        case ASK -> current.onAsk(from, (int) signal.number());
        case MERGED -> onMerged(from, current);
        case PREPARED -> Objects.requireNonNull(sequencer).onPrepared(from, signal);
        case APPLY -> apply(signal.number());
      }
    } else if (message instanceof Page page) {
      current.onPage(from, page);
    } else if (message instanceof Submit submit) {
      // Its sender has heard that all have merged, even if this member has not.
      if (sequencer == null) {
        sequencer = new Sequencer(protocol, current, contents);
      }
      sequencer.onSubmit(from, submit);
    } else if (message instanceof Prepare prepare) {
      prepare(from, prepare, current.epoch);
    } else if (message instanceof Touch touch
        && contents.get(touch.key()).version == touch.version()) {
      contents.setDeadline(
          contents.get(touch.key()),
          touch.deadline() == Copy.NEVER
              ? Copy.NEVER
              : protocol.membership().toLocal(from, touch.deadline()));
    }
  }

  private void onMerged(int from, Exchange current) {
    current.onMerged(from);
    if (current.isDone()) {
      submissions.repeat(submit -> current.send(current.sequencer(), submit));
      reopen();
    }
  }

  private void prepare(int from, Prepare prepare, long epoch) {
    Change change = prepare.change();
    Entry entry = null;
    if (change.key() == null) {
      readable = null;
      preparedClears++;
      contents.clear(change.version());
    } else {
      Value value = change.value() == null ? null : protocol.localized(from, change.value());
      entry = new Entry(change.key(), value, epoch, change.version());
      contents.prepare(entry, protocol.now());
    }
    if (prepare.writer() == protocol.self()) {
      submissions.onPrepared(change.number());
    }
    prepared.add(new Prepared(change.version(), entry, prepare.writer(), change.number()));
    protocol.send(from, new Signal(cache.id(), Signal.Kind.PREPARED, change.version()));
  }

  private void apply(long version) {
    while (!prepared.isEmpty() && prepared.element().version <= version) {
      Prepared change = prepared.remove();
      if (change.entry == null) {
        preparedClears--;
      } else {
        contents.apply(change.entry);
      }
      if (change.writer == protocol.self()) {
        submissions.end(change.number, null);
      }
    }
    reopen();
  }

  private void reopen() {
    if (exchange != null && exchange.isDone() && preparedClears == 0 && !closed) {
      readable = contents.entries();
    }
    waiters.retry();
  }

  /** For the holder of the key's lock, whose entry must go with the last clear. */
  private void readLatest(Key key, Consumer<Answer> done) {
    await(
        () -> {
          Entry entry = peek(key, protocol.now());
          if (entry != null) {
            done.accept(Answer.of(entry));
          }
          return entry != null;
        },
        done);
  }

  private void await(BooleanSupplier attempt, Consumer<Answer> done) {
    if (closed) {
      done.accept(Answer.ended(CLOSED));
    } else if (protocol.self() >= 0 && !protocol.membership().isLargeEnough()) {
      done.accept(
          Answer.ended(
              "the group has %d members, fewer than coopcache.min-members"
                  .formatted(protocol.view().size())));
    } else if (!attempt.getAsBoolean()) {
      long deadline = protocol.now() + protocol.timing().write();
      waiters.add(attempt, why -> done.accept(Answer.ended(why)), deadline);
    }
  }

  private boolean isInStep() {
    return readable != null && cache.lease().isValid(protocol.now());
  }

  private boolean fits(Key key, Value value, Room least) {
    Entry old = contents.get(key);
    long growth = (long) value.bytes() - old.bytes();
    return (old.exists() || contents.count() + submissions.addedEntries() < least.maxEntries())
        && (growth <= 0
            || contents.bytes() + submissions.addedBytes() + growth <= least.maxBytes());
  }
}
