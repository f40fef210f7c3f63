package io.coopcache.internal.engine;

import static java.util.Objects.requireNonNull;

import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.protocol.Written;
import io.coopcache.internal.runtime.Replies;
import io.coopcache.internal.store.Copy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.cache.event.EventType;
import org.jspecify.annotations.Nullable;

/** Carries out what callers have set in their slots. Values are made before the step. */
final class GroupCommits<K, V> {
  private record Outcome(Slot<?, ?> slot, @Nullable String failure, boolean matters) {}

  private final Shared<K, V> shared;
  private final GroupReads<K, V> reads;

  GroupCommits(Shared<K, V> shared, GroupReads<K, V> reads) {
    this.shared = shared;
    this.reads = reads;
  }

  void commit(List<Slot<K, V>> slots) {
    List<Consumer<Replies<Outcome>>> steps = new ArrayList<>(slots.size());
    for (Slot<K, V> slot : slots) {
      if (slot instanceof GroupSlot.Loading<K, V> loading && slot.change == Slot.Change.SET) {
        Value value = newValue(slot, null);
        steps.add(
            done ->
                loading.keep(
                    value, loadEvent(slot), () -> done.add(new Outcome(slot, null, false))));
      } else if (slot instanceof GroupSlot.Locked<K, V> locked) {
        if (slot.change == Slot.Change.TOUCH && slot.ttl > 0) {
          reads.extend(locked.encodedKey, locked.read.source(), slot.ttl);
        } else if (slot.change != Slot.Change.NONE) {
          steps.add(prepare(locked));
        }
      }
    }
    if (steps.isEmpty()) {
      return;
    }
    var replies = new Replies<Outcome>(shared.driver, steps.size());
    shared.driver.run(() -> steps.forEach(step -> step.accept(replies)));
    String failure = null;
    // The changes are made whether or not the caller waits, and its listeners must hear of them.
    for (Outcome outcome : shared.await(replies::takeUninterruptibly)) {
      // Listeners hear of a load from the group, since its right has ended by now.
      outcome.slot.committed =
          outcome.failure == null && !(outcome.slot instanceof GroupSlot.Loading);
      failure = outcome.failure != null && outcome.matters ? outcome.failure : failure;
    }
    if (failure != null) {
      throw shared.failure("write to", failure);
    }
  }

  private Consumer<Replies<Outcome>> prepare(GroupSlot.Locked<K, V> slot) {
    Value old = slot.read.value();
    Value value = slot.change == Slot.Change.SET && slot.ttl != 0 ? newValue(slot, old) : null;

    return done ->
        slot.lock.commit(
            value,
            shared.cache.hasListeners() ? event(shared, slot, old) : null,
            written -> {
              if (slot.ttl == Engine.UNCHANGED) {
                inheritDeadline(written);
              }
              done.add(new Outcome(slot, written.failure(), !slot.toLoad));
            });
  }

  /** An access on another member may have given its copy longer than the one that was read. */
  private static void inheritDeadline(Written written) {
    Copy copy = written.copy();
    if (copy != null) {
      copy.deadline = Math.max(copy.deadline, written.replacedUntil());
    }
  }

  private byte @Nullable [] loadEvent(Slot<K, V> slot) {
    return shared.cache.hasListeners() ? shared.events.encodeLoad(packed(slot).encoded()) : null;
  }

  private Value newValue(Slot<K, V> slot, @Nullable Value old) {
    long deadline;
    if (slot.ttl == Engine.UNCHANGED) {
      deadline = old == null ? Copy.NEVER : old.deadline();
    } else {
      deadline = shared.deadline(slot.ttl);
    }
    float cost;
    if (slot.loadNanos > 0) {
      cost = shared.costs.ofLoad(slot.loadNanos);
    } else {
      cost = old == null ? shared.costs.ofPut(slot.keyHash()) : old.loadCost();
    }
    return packed(slot).toValue(deadline, cost);
  }

  /** What listeners are to hear of a commit, if anything. */
  static byte @Nullable [] event(Shared<?, ?> shared, Slot<?, ?> slot, @Nullable Value old) {
    Object oldValue = old == null ? null : old.held();
    if (slot.change == Slot.Change.SET) {
      EventType type = old == null ? EventType.CREATED : EventType.UPDATED;
      return shared.events.encode(type, packed(slot).encoded(), oldValue);
    }
    if (old == null || slot.change == Slot.Change.DROP) {
      return null;
    }
    EventType type = slot.change == Slot.Change.REMOVE ? EventType.REMOVED : EventType.EXPIRED;
    return shared.events.encode(type, null, oldValue);
  }

  private static GroupForm.Packed packed(Slot<?, ?> slot) {
    return (GroupForm.Packed) requireNonNull(slot.packed);
  }
}
