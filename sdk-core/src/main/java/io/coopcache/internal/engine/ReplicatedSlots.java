package io.coopcache.internal.engine;

import static java.util.Objects.requireNonNull;

import io.coopcache.internal.engine.GroupLocks.Wanted;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.replicated.Answer;
import io.coopcache.internal.replicated.Entry;
import io.coopcache.internal.replicated.Replica;
import io.coopcache.internal.replicated.ReplicaLock;
import io.coopcache.internal.runtime.Replies;
import io.coopcache.internal.store.Copy;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The slots of a replicated cache. The right to load a key is simply its lock. */
final class ReplicatedSlots<K, V> {
  private static final class Locked<K, V> extends Slot<K, V> {
    final Key encodedKey;
    final ReplicaLock lock;

    Locked(Wanted<K> wanted, @Nullable V value, ReplicaLock lock) {
      super(wanted.key(), wanted.encoded().hash(), value);
      this.encodedKey = wanted.encoded();
      this.lock = lock;
    }

    @Override
    public boolean isHeld() {
      return true;
    }
  }

  private record Grant<K>(Wanted<K> wanted, ReplicaLock lock) {}

  private final Shared<K, V> shared;
  private final Replica replica;
  private final ReplicatedReads<K, V> reads;
  private final boolean writesThrough;

  ReplicatedSlots(
      Shared<K, V> shared, Replica replica, ReplicatedReads<K, V> reads, boolean writesThrough) {
    this.shared = shared;
    this.replica = replica;
    this.reads = reads;
    this.writesThrough = writesThrough;
  }

  /** In microseconds. */
  static long wallClock() {
    return Math.max(0, ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()));
  }

  Slot<K, V> take(K key, boolean toLoad) {
    return take(new Wanted<>(key, shared.form.encodeKey(key)), toLoad);
  }

  Batch<K, V> takeAll(Collection<K> keys, boolean toLoad) {
    Deque<Wanted<K>> left = new ArrayDeque<>();
    keys.forEach(key -> left.add(new Wanted<>(key, shared.form.encodeKey(key))));
    return () -> {
      List<Wanted<K>> round = new ArrayList<>();
      while (round.size() < Batch.MAX_KEYS_PER_ROUND && !left.isEmpty()) {
        round.add(left.remove());
      }
      List<Slot<K, V>> slots = round.isEmpty() ? List.of() : lock(round, false, left);
      return slots.isEmpty() && !left.isEmpty() ? List.of(take(left.remove(), toLoad)) : slots;
    };
  }

  void commit(List<Slot<K, V>> slots) {
    List<Consumer<Replies<Answer>>> steps = new ArrayList<>();
    for (Slot<K, V> slot : slots) {
      if (slot instanceof Locked<K, V> locked) {
        if (slot.change == Slot.Change.TOUCH && slot.ttl > 0) {
          reads.extend(locked.lock.found().entry(), slot.ttl);
        } else if (slot.change != Slot.Change.NONE) {
          steps.add(prepare(locked));
        }
      }
    }
    if (!steps.isEmpty()) {
      var replies = new Replies<Answer>(shared.driver, steps.size());
      shared.driver.run(() -> steps.forEach(step -> step.accept(replies)));
      shared.await(replies).forEach(answer -> reads.require(answer, "write to"));
    }
  }

  void release(List<Slot<K, V>> slots) {
    List<ReplicaLock> locks = new ArrayList<>(slots.size());
    for (Slot<K, V> slot : slots) {
      if (slot instanceof Locked<K, V> locked) {
        shared.holders.remove(locked.encodedKey, Thread.currentThread());
        locks.add(locked.lock);
      }
    }
    if (!locks.isEmpty()) {
      shared.driver.run(() -> locks.forEach(ReplicaLock::release));
    }
  }

  private Slot<K, V> take(Wanted<K> wanted, boolean toLoad) {
    if (!shared.isHeldByCaller(wanted.encoded())) {
      return lock(List.of(wanted), true, new ArrayList<>()).get(0);
    }
    if (toLoad) {
      return new Slot<>(wanted.key(), wanted.encoded().hash(), reads.find(wanted.encoded()));
    }
    throw Refusals.deadlock(shared.name);
  }

  private List<Slot<K, V>> lock(List<Wanted<K>> round, boolean wait, Collection<Wanted<K>> busy) {
    var replies = new Replies<Grant<K>>(shared.driver, round.size(), grant -> grant.lock.release());
    long caller = Shared.caller();
    shared.driver.run(
        () -> {
          for (Wanted<K> key : round) {
            replica.lock(key.encoded(), wait, caller, lock -> replies.add(new Grant<>(key, lock)));
          }
        });
    List<Grant<K>> grants = shared.await(replies);
    List<Locked<K, V>> slots = new ArrayList<>(grants.size());
    try {
      for (Grant<K> grant : grants) {
        if (!wait && grant.lock.wasBusy()) {
          busy.add(grant.wanted);
        } else {
          Entry entry = reads.require(grant.lock.found(), "lock a key of");
          slots.add(new Locked<>(grant.wanted, reads.decode(entry, true), grant.lock));
        }
      }
    } catch (RuntimeException | Error e) {
      shared.driver.run(() -> grants.forEach(grant -> grant.lock.release()));
      throw e;
    }
    slots.forEach(slot -> shared.holders.put(slot.encodedKey, Thread.currentThread()));
    return List.copyOf(slots);
  }

  private Consumer<Replies<Answer>> prepare(Locked<K, V> slot) {
    Entry entry = slot.lock.found().entry();
    Value old = entry.exists() ? entry.value() : null;
    Value value = slot.change == Slot.Change.SET && slot.ttl != 0 ? newValue(slot, old) : null;
    byte[] event = shared.cache.hasListeners() ? GroupCommits.event(shared, slot, old) : null;
    long wallClock = wallClock();
    return replies ->
        slot.lock.commit(
            value,
            event,
            wallClock,
            answer -> {
              slot.committed = answer.failure() == null;
              if (!slot.committed && writesThrough) {
                // The caller's writer may have changed the origin.
                replica.write(slot.encodedKey, null, 0, wallClock, unused -> {});
              }
              replies.add(answer);
            });
  }

  private Value newValue(Slot<K, V> slot, @Nullable Value old) {
    long deadline;
    if (slot.ttl == Engine.UNCHANGED) {
      deadline = old == null ? Copy.NEVER : old.deadline();
    } else {
      deadline = shared.deadline(slot.ttl);
    }
    if (slot.loadNanos == 0) {
      shared.costs.ofPut(slot.keyHash());
    }
    return toValue(requireNonNull(slot.packed), deadline);
  }

  static Value toValue(Object packed, long deadline) {
    var entry = (GroupForm.Packed) packed;
    return new Value(entry.encoded(), entry.bytes(), deadline, 0);
  }
}
