package io.coopcache.internal.planner;

import com.google.common.collect.Lists;
import io.coopcache.internal.planner.PlannerMessages.Offer;
import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.HeldCopy;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Protocol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Carries out this member's orders in one cache: pins copies, offers keys and asks for moves. */
final class Follower {
  private static final int MAX_KEYS_PER_OFFER = 256;

  /** Offers that may wait for their verdict. Further ones are left to the next round. */
  private static final int MAX_EARLY_OFFERS = 16_384;

  private final Protocol protocol;
  private final GroupCache cache;
  private final Mover mover;
  private final Map<Integer, Assignment> assignments = new HashMap<>();
  private final Map<Integer, List<Key>> outgoing = new TreeMap<>();

  /** A peer's offer can overtake the verdict that it follows from. */
  private final List<Key> early = new ArrayList<>();

  private int ranges = 1;

  Follower(Protocol protocol, GroupCache cache, Mover mover) {
    this.protocol = protocol;
    this.cache = cache;
    this.mover = mover;
  }

  boolean hasPlan() {
    return !assignments.isEmpty();
  }

  /** Lets go of the plans of all but the first {@code kept} ranges, of what are now {@code all}. */
  void keepOnly(int kept, int all) {
    for (int range : List.copyOf(assignments.keySet())) {
      if (range >= kept || all != ranges) {
        follow(range, null, List.of());
      }
    }
    ranges = all;
    early.clear();
    outgoing.clear();
  }

  void releaseAll() {
    keepOnly(0, ranges);
  }

  /** Replaces a range's orders. {@code held} are its copies as they were reported. */
  void follow(int range, @Nullable Orders orders, List<HeldCopy> held) {
    Assignment next = orders == null ? null : new Assignment(orders, cache.store());
    Assignment last = next == null ? assignments.remove(range) : assignments.put(range, next);
    if (last != null) {
      last.release(next);
    }
    if (next != null) {
      held.forEach(this::onCopy);
      early.removeIf(this::request);
      mover.step();
    }
  }

  /** Returns whether these reads show that the plan no longer fits. */
  boolean onReads(Key key, int count, double cost) {
    Assignment assignment = assignmentOf(key);
    return assignment != null && assignment.alarm.onReads(count, cost);
  }

  boolean wants(Key key) {
    Assignment assignment = assignmentOf(key);
    return assignment != null && assignment.wants(Ranges.idOf(key.hash()));
  }

  void onCopy(HeldCopy copy) {
    Assignment assignment = assignmentOf(copy.key());
    if (assignment == null || copy.value == null) {
      return;
    }
    for (int member : assignment.onCopy(copy)) {
      if (outgoing.isEmpty()) {
        protocol.later(this::sendOffers);
      }
      outgoing.computeIfAbsent(member, unused -> new ArrayList<>()).add(copy.key());
    }
  }

  void onOffer(Offer offer) {
    for (Key key : offer.keys()) {
      if (!request(key) && early.size() < MAX_EARLY_OFFERS) {
        early.add(key);
      }
    }
    mover.step();
  }

  private boolean request(Key key) {
    int rank = rank(key);
    if (rank == Assignment.UNPLANNED) {
      return false;
    }
    HeldCopy copy = cache.peek(key);
    if (copy == null) {
      mover.add(cache, key, rank, () -> rank(key) != Assignment.UNPLANNED);
    } else {
      onCopy(copy);
    }
    return true;
  }

  private void sendOffers() {
    outgoing.forEach(
        (member, keys) -> {
          if (member < protocol.view().size()) {
            for (List<Key> part : Lists.partition(keys, MAX_KEYS_PER_OFFER)) {
              protocol.send(member, new Offer(cache.id(), part));
            }
          }
        });
    outgoing.clear();
  }

  private int rank(Key key) {
    Assignment assignment = assignmentOf(key);
    return assignment == null ? Assignment.UNPLANNED : assignment.rank(Ranges.idOf(key.hash()));
  }

  private @Nullable Assignment assignmentOf(Key key) {
    return assignments.isEmpty() ? null : assignments.get(Ranges.of(key.hash(), ranges));
  }
}
