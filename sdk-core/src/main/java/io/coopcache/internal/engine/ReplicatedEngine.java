package io.coopcache.internal.engine;

import com.google.common.collect.Iterables;
import io.coopcache.CacheStatistics;
import io.coopcache.PlannerRound;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.protocol.Written;
import io.coopcache.internal.replicated.Answer;
import io.coopcache.internal.replicated.Entry;
import io.coopcache.internal.replicated.Replica;
import io.coopcache.internal.runtime.Driver;
import io.coopcache.internal.runtime.Replies;
import io.coopcache.internal.store.Room;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.cache.CacheException;
import javax.cache.configuration.CompleteConfiguration;
import javax.cache.configuration.Configuration;
import javax.cache.event.EventType;
import org.jspecify.annotations.Nullable;

/** A cache of which every member holds every entry: blocking calls over a {@link Replica}. */
final class ReplicatedEngine<K, V> implements Engine<K, V> {
  /** With no value, a removal. */
  private record BlindWrite(Key key, @Nullable Value value) {}

  private final Shared<K, V> shared;
  private final Driver driver;
  private final GroupForm<K, V> form;
  private final Replica replica;
  private final ReplicatedReads<K, V> reads;
  private final ReplicatedSlots<K, V> slots;

  /** Waits for the entries, so that whoever had them may leave. In a sick group, reads wait too. */
  ReplicatedEngine(Shared<K, V> shared, Room room, Configuration<K, V> configuration) {
    this.shared = shared;
    driver = shared.driver;
    form = shared.form;
    replica = driver.call(() -> driver.replication().open(shared.cache, room, this::onExpired));
    reads = new ReplicatedReads<>(shared, replica);
    boolean writesThrough =
        configuration instanceof CompleteConfiguration<K, V> complete && complete.isWriteThrough();
    slots = new ReplicatedSlots<>(shared, replica, reads, writesThrough);
    try {
      shared.ask(replica::awaitStep);
    } catch (CacheException interrupted) {
      // The caller is in a hurry, and its first read will wait instead.
    }
  }

  @Override
  public @Nullable V hit(K key) {
    return reads.hit(form.encodeKey(key));
  }

  @Override
  public @Nullable V find(K key) {
    Key encoded = form.encodeKey(key);
    V value = reads.find(encoded);
    if (value == null) {
      shared.costs.onMiss(encoded.hash());
    }
    return value;
  }

  @Override
  public Map<K, V> findAll(Collection<K> keys) {
    Map<K, V> values = new HashMap<>();
    for (K key : keys) {
      V value = peek(key);
      if (value != null) {
        values.put(key, value);
      }
    }
    return values;
  }

  @Override
  public @Nullable V peek(K key) {
    return reads.find(form.encodeKey(key));
  }

  @Override
  public boolean contains(K key) {
    return reads.entry(form.encodeKey(key)).exists();
  }

  @Override
  public Slot<K, V> claim(K key) {
    return slots.take(key, true);
  }

  @Override
  public Batch<K, V> claimAll(Collection<K> keys) {
    return slots.takeAll(keys, true);
  }

  @Override
  public Slot<K, V> lock(K key) {
    return slots.take(key, false);
  }

  @Override
  public Batch<K, V> lockAll(Collection<K> keys) {
    return slots.takeAll(keys, false);
  }

  @Override
  public void commit(List<Slot<K, V>> changed) {
    slots.commit(changed);
  }

  @Override
  public void release(List<Slot<K, V>> held) {
    slots.release(held);
  }

  @Override
  public Object pack(K key, V value) {
    return form.pack(key, value);
  }

  @Override
  public @Nullable V unpack(Object packed) {
    return form.read(((GroupForm.Packed) packed).held(), null, true);
  }

  @Override
  public K copyOf(K key) {
    return form.copyOf(key);
  }

  @Override
  public void put(K key, Object packed, long ttl) {
    writeAll(List.of(toWrite(packed, ttl)));
  }

  @Override
  public void putAll(Map<K, Object> packed, long ttl) {
    writeAll(packed.values().stream().map(each -> toWrite(each, ttl)).toList());
  }

  @Override
  public boolean remove(K key) {
    return removeAll(List.of(key)) > 0;
  }

  @Override
  public int removeAll(Collection<K> keys) {
    return writeAll(keys.stream().map(key -> new BlindWrite(form.encodeKey(key), null)).toList());
  }

  @Override
  public void touch(K key, long ttl) {
    if (ttl > 0) {
      reads.extend(reads.entry(form.encodeKey(key)), ttl);
      return;
    }
    List<Slot<K, V>> held = new ArrayList<>(1);
    try {
      held.add(lock(key));
      held.get(0).touch(0);
      commit(held);
    } finally {
      release(held);
    }
  }

  @Override
  public void clear() {
    long wallClock = ReplicatedSlots.wallClock();
    reads.require(shared.ask(done -> replica.clear(wallClock, done)), "clear");
  }

  @Override
  public Iterator<K> keys() {
    return reads.keys().stream().map(form::decodeKey).filter(Objects::nonNull).iterator();
  }

  @Override
  public int count() {
    return reads.keys().size();
  }

  @Override
  public void observe(@Nullable Observer<K, V> observer) {
    driver.run(() -> shared.events.observe(observer));
    shared.<Written>ask(done -> shared.cache.listen(observer != null, done));
  }

  @Override
  public boolean isObservedElsewhere() {
    return shared.cache.hasListeners();
  }

  @Override
  public CacheStatistics statistics() {
    Tally tally = shared.tally;
    long hits = tally.localHits.sum();
    return driver.call(
        () ->
            new CacheStatistics(
                replica.size(),
                hits,
                Collections.nCopies(driver.protocol().tree().root().level() + 1, 0L),
                tally.loads.sum(),
                tally.loadNanos.sum() / 1e6,
                hits * tally.meanLoadMillis(),
                0,
                0,
                shared.cache.counters().bytesAcrossZones,
                0,
                0,
                tally.undecodable.sum(),
                0,
                null));
  }

  @Override
  public long evictions() {
    return 0;
  }

  @Override
  public Optional<PlannerRound> plan() {
    return Optional.empty();
  }

  @Override
  public void close() {
    driver.run(
        () -> {
          shared.events.observe(null);
          shared.cache.close();
        });
  }

  /** Every replica sees an entry expire, so each tells only its own listeners. */
  private void onExpired(Entry entry) {
    if (shared.cache.hasListeners()) {
      byte[] event = shared.events.encode(EventType.EXPIRED, null, entry.value().held());
      shared.events.onEvent(entry.key(), event, () -> {});
    }
  }

  private BlindWrite toWrite(Object packed, long ttl) {
    Key key = ((GroupForm.Packed) packed).key();
    shared.costs.ofPut(key.hash());
    return new BlindWrite(key, ReplicatedSlots.toValue(packed, shared.deadline(ttl)));
  }

  /** Returns how many of the keys had an entry. */
  private int writeAll(List<BlindWrite> writes) {
    if (writes.stream().anyMatch(write -> shared.isHeldByCaller(write.key))) {
      throw Refusals.deadlock(shared.name);
    }
    long caller = Shared.caller();
    int existed = 0;
    for (List<BlindWrite> round : Iterables.partition(writes, Batch.MAX_KEYS_PER_ROUND)) {
      var replies = new Replies<Answer>(driver, round.size());
      long wallClock = ReplicatedSlots.wallClock();
      driver.run(
          () ->
              round.forEach(
                  each -> replica.write(each.key, each.value, caller, wallClock, replies::add)));
      for (Answer answer : shared.await(replies)) {
        existed += reads.require(answer, "write to").exists() ? 1 : 0;
      }
    }
    return existed;
  }
}
