package io.coopcache.internal.engine;

import io.coopcache.internal.engine.GroupLocks.Wanted;
import io.coopcache.internal.protocol.Load;
import io.coopcache.internal.protocol.Read;
import io.coopcache.internal.protocol.Reader;
import io.coopcache.internal.runtime.Replies;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;

/**
 * One caller's read-through of some keys in a group. Each key ends as a value, as the right to load
 * it, or, in a sick group, as an empty slot that keeps nothing.
 *
 * <p>A key whose value cannot be decoded here is loaded under its lock instead, to replace it.
 */
final class GroupClaims<K, V> implements Batch<K, V> {
  private final Shared<K, V> shared;
  private final GroupReads<K, V> reads;
  private final GroupLocks<K, V> locks;
  private final long caller = Shared.caller();
  private final Deque<Wanted<K>> notBegun = new ArrayDeque<>();
  private final Set<K> toLock = new LinkedHashSet<>();
  private @Nullable Replies<Claim> replies;
  private int underWay;
  private @Nullable Batch<K, V> locking;

  /** Whether the caller is away with a round of slots. */
  private volatile boolean loading;

  private final AtomicInteger answersNotTaken = new AtomicInteger();

  /** One key's read. Its fields are written within a step, before it is added to the replies. */
  private final class Claim implements Reader {
    final Wanted<K> wanted;
    final Replies<Claim> target;
    @Nullable Read read;
    @Nullable Load load;
    @Nullable Runnable afterLoad;
    boolean excused;

    Claim(Wanted<K> wanted, Replies<Claim> target) {
      this.wanted = wanted;
      this.target = target;
    }

    @Override
    public void onRead(Read result) {
      if (load == null) {
        read = result;
        answer();
      } else if (afterLoad != null) {
        afterLoad.run();
      }
    }

    @Override
    public void onLoad(Load granted) {
      if (loading) {
        // Others should not wait for a load that cannot start yet. The key is asked for again.
        granted.abandon();
      } else {
        load = granted;
      }
      answer();
    }

    @Override
    public void onWaiting() {
      if (!excused && load == null && read == null) {
        excused = true;
        target.excuseOne();
      }
    }

    // 1. A and B each get all of x and y.  2. A is granted x and B is granted y.
    // Each has a read that waits for the other, yet neither thread does: that is no cycle.
    @Override
    public long caller() {
      boolean holdsUpTheThread = !loading && answersNotTaken.get() == 0;
      return load != null || holdsUpTheThread ? caller : 0;
    }

    void discard() {
      if (load != null) {
        load.abandon();
      }
    }

    private void answer() {
      answersNotTaken.incrementAndGet();
      if (excused) {
        target.addExcused(this);
      } else {
        target.add(this);
      }
    }
  }

  GroupClaims(
      Shared<K, V> shared, GroupReads<K, V> reads, GroupLocks<K, V> locks, Collection<K> keys) {
    this.shared = shared;
    this.reads = reads;
    this.locks = locks;
    keys.forEach(key -> notBegun.add(new Wanted<>(key, shared.form.encodeKey(key))));
  }

  @Override
  public List<Slot<K, V>> next() {
    loading = false;
    List<Slot<K, V>> slots = new ArrayList<>();
    while (slots.isEmpty() && (underWay > 0 || !notBegun.isEmpty())) {
      if (underWay > 0 && replies != null) {
        List<Claim> claims = shared.await(replies);
        loading = true;
        collect(claims, slots);
        loading = !slots.isEmpty();
      } else {
        beginRound(slots);
      }
    }
    loading = true;
    return slots.isEmpty() ? nextLocked() : slots;
  }

  @Override
  public void close() {
    if (underWay > 0 && replies != null) {
      replies.abandon();
    }
  }

  private void beginRound(List<Slot<K, V>> slots) {
    List<Wanted<K>> round = new ArrayList<>();
    for (int i = Math.min(notBegun.size(), MAX_KEYS_PER_ROUND); i > 0; i--) {
      Wanted<K> wanted = notBegun.remove();
      if (shared.isHeldByCaller(wanted.encoded())) {
        slots.add(unheld(wanted, reads.find(wanted.key(), true)));
      } else {
        round.add(wanted);
      }
    }
    if (round.isEmpty()) {
      return;
    }
    var target = new Replies<Claim>(shared.driver, round.size(), Claim::discard);
    replies = target;
    underWay = round.size();
    shared.driver.run(
        () -> round.forEach(key -> shared.cache.get(key.encoded(), true, new Claim(key, target))));
  }

  private void collect(List<Claim> claims, List<Slot<K, V>> slots) {
    underWay -= claims.size();
    answersNotTaken.addAndGet(-claims.size());
    try {
      for (Claim claim : claims) {
        if (claim.read != null) {
          settle(claim.wanted, claim.read, slots);
        } else if (claim.load == null) {
          notBegun.add(claim.wanted);
        }
      }
    } catch (RuntimeException | Error e) {
      shared.driver.run(() -> claims.forEach(Claim::discard));
      throw e;
    }
    for (Claim claim : claims) {
      if (claim.load != null) {
        Wanted<K> wanted = claim.wanted;
        shared.holders.put(wanted.encoded(), Thread.currentThread());
        slots.add(
            new GroupSlot.Loading<>(
                wanted.key(), wanted.encoded(), claim.load, then -> claim.afterLoad = then));
      }
    }
  }

  private void settle(Wanted<K> wanted, Read read, List<Slot<K, V>> slots) {
    if (read.status() == Read.Status.FAILED) {
      throw Refusals.loadFailed(read.failure());
    }
    V value = reads.valueOf(wanted.encoded(), read, true);
    if (value != null || read.status() == Read.Status.UNANSWERED) {
      slots.add(unheld(wanted, value));
    } else if (read.status() == Read.Status.ABSENT) {
      Slot<K, V> slot = unheld(wanted, null);
      slot.absentAtOrigin();
      slots.add(slot);
    } else {
      toLock.add(wanted.key());
    }
  }

  private List<Slot<K, V>> nextLocked() {
    if (toLock.isEmpty()) {
      return List.of();
    }
    if (locking == null) {
      locking = locks.lockAll(toLock);
    }
    List<Slot<K, V>> slots = new ArrayList<>();
    try {
      for (Slot<K, V> slot : locking.next()) {
        var locked = (GroupSlot.Locked<K, V>) slot;
        locked.toLoad = true;
        toLock.remove(slot.key());
        if (slot.value() == null) {
          slots.add(slot);
        } else {
          locks.release(List.of(slot));
          slots.add(new Slot<>(slot.key(), slot.keyHash(), slot.value()));
        }
      }
    } catch (CacheException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw e;
      }
      toLock.forEach(key -> slots.add(new Slot<>(key, 0, null)));
      toLock.clear();
    }
    return slots;
  }

  private Slot<K, V> unheld(Wanted<K> wanted, @Nullable V value) {
    return new Slot<>(wanted.key(), wanted.encoded().hash(), value);
  }
}
