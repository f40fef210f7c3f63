package io.coopcache.internal.engine;

import static java.util.Objects.requireNonNull;

import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.KeyLock;
import io.coopcache.internal.protocol.Read;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.runtime.Replies;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes keys' locks across the group, each with the value that it guards. */
final class GroupLocks<K, V> {
  /** A key in both of its forms. */
  record Wanted<K>(K key, Key encoded) {}

  /** {@code read} is null if the lock was not granted. */
  private record Answer<K>(Wanted<K> wanted, KeyLock lock, @Nullable Read read) {}

  private final Shared<K, V> shared;

  GroupLocks(Shared<K, V> shared) {
    this.shared = shared;
  }

  GroupSlot.Locked<K, V> lock(Wanted<K> wanted) {
    if (shared.isHeldByCaller(wanted.encoded)) {
      throw Refusals.deadlock(shared.name);
    }
    return lock(List.of(wanted), true, new ArrayList<>()).get(0);
  }

  Batch<K, V> lockAll(Collection<K> keys) {
    Deque<Wanted<K>> left = new ArrayDeque<>();
    keys.forEach(key -> left.add(new Wanted<>(key, shared.form.encodeKey(key))));
    return () -> {
      List<Wanted<K>> round = new ArrayList<>();
      while (round.size() < Batch.MAX_KEYS_PER_ROUND && !left.isEmpty()) {
        round.add(left.remove());
      }
      List<Slot<K, V>> slots = round.isEmpty() ? List.of() : List.copyOf(lock(round, false, left));
      return slots.isEmpty() && !left.isEmpty() ? List.of(lock(left.remove())) : slots;
    };
  }

  void release(List<? extends Slot<K, V>> slots) {
    List<GroupSlot<K, V>> held = new ArrayList<>(slots.size());
    for (Slot<K, V> slot : slots) {
      if (slot instanceof GroupSlot<K, V> groupSlot) {
        shared.holders.remove(groupSlot.encodedKey, Thread.currentThread());
        held.add(groupSlot);
      }
    }
    if (!held.isEmpty()) {
      shared.driver.run(() -> held.forEach(GroupSlot::giveBack));
    }
  }

  private List<GroupSlot.Locked<K, V>> lock(
      List<Wanted<K>> round, boolean wait, Collection<Wanted<K>> busy) {
    var replies =
        new Replies<Answer<K>>(shared.driver, round.size(), answer -> answer.lock.release());
    long caller = Shared.caller();
    shared.driver.run(() -> round.forEach(wanted -> begin(wanted, wait, caller, replies)));
    List<Answer<K>> answers = shared.await(replies);
    List<GroupSlot.Locked<K, V>> slots = new ArrayList<>(answers.size());
    try {
      for (Answer<K> answer : answers) {
        if (!wait && answer.lock.wasBusy()) {
          busy.add(answer.wanted);
        } else {
          slots.add(toSlot(answer));
        }
      }
    } catch (RuntimeException | Error e) {
      shared.driver.run(() -> answers.forEach(answer -> answer.lock.release()));
      throw e;
    }
    slots.forEach(slot -> shared.holders.put(slot.encodedKey, Thread.currentThread()));
    return slots;
  }

  private void begin(Wanted<K> wanted, boolean wait, long caller, Replies<Answer<K>> replies) {
    shared.cache.lock(
        wanted.encoded,
        wait,
        caller,
        lock -> {
          if (lock.isHeld()) {
            lock.read(read -> replies.add(new Answer<>(wanted, lock, read)));
          } else {
            replies.add(new Answer<>(wanted, lock, null));
          }
        });
  }

  private GroupSlot.Locked<K, V> toSlot(Answer<K> answer) {
    Read read = answer.read;
    if (read == null) {
      throw shared.failure("lock a key of", answer.lock.failure());
    }
    Value found = read.value();
    if (found == null && read.status() != Read.Status.ABSENT) {
      String why =
          read.failure() == null
              ? "the group did not answer in time"
              : requireNonNull(read.failure()).getMessage();
      throw shared.failure("read a locked key of", why);
    }
    V value = found == null ? null : shared.form.read(found.held(), read.copy(), true);
    return new GroupSlot.Locked<>(
        answer.wanted.key, answer.wanted.encoded, value, answer.lock, read);
  }
}
