package io.coopcache.internal.engine;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import io.coopcache.CacheStatistics;
import io.coopcache.PlannerRound;
import io.coopcache.internal.settings.CacheSettings;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.cache.event.EventType;
import org.jspecify.annotations.Nullable;

/** A cache that stays in this JVM. A hit, and a put that replaces a value, take no lock. */
final class LocalEngine<K, V> implements Engine<K, V> {
  private final LocalForm<K, V> form;
  private final LocalTable<K> table;
  private final LocalLocks<K, V> locks;
  private final LoadCosts costs;
  private final Tally tally;
  private volatile @Nullable Observer<K, V> observer;

  LocalEngine(String name, CacheSettings settings, boolean byValue, Tally tally, Host host) {
    this.tally = tally;
    form = new LocalForm<>(name, settings, byValue);
    costs = new LoadCosts(tally, host.clock);
    table = new LocalTable<>(name, settings, host.clock, host.sweeper, this::onExpiry);
    locks = new LocalLocks<>(name, table, form, costs, host.waits);
  }

  @Override
  public @Nullable V hit(K key) {
    LocalCopy<K> copy = table.live(key);
    Object packed = copy == null ? null : copy.packed();
    if (copy == null || packed == null) {
      return null;
    }
    table.recordHit(copy);
    return form.unpack(packed);
  }

  @Override
  public @Nullable V find(K key) {
    V value = peek(key);
    if (value == null) {
      costs.onMiss(LocalCopy.hash(key));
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
    Object packed = table.read(key);
    return packed == null ? null : form.unpack(packed);
  }

  @Override
  public boolean contains(K key) {
    return table.read(key) != null;
  }

  @Override
  public Slot<K, V> claim(K key) {
    return locks.take(key, true);
  }

  @Override
  public Batch<K, V> claimAll(Collection<K> keys) {
    return locks.takeAll(keys, true);
  }

  @Override
  public Slot<K, V> lock(K key) {
    return locks.take(key, false);
  }

  @Override
  public Batch<K, V> lockAll(Collection<K> keys) {
    return locks.takeAll(keys, false);
  }

  @Override
  public void commit(List<Slot<K, V>> slots) {
    locks.commit(slots);
  }

  @Override
  public void release(List<Slot<K, V>> slots) {
    locks.release(slots);
  }

  @Override
  public Object pack(K key, V value) {
    return form.pack(key, value);
  }

  @Override
  public V unpack(Object packed) {
    return form.unpack(packed);
  }

  @Override
  public K copyOf(K key) {
    return form.copyOf(key);
  }

  @Override
  public void put(K key, Object packed, long ttl) {
    long deadline = table.deadline(ttl);
    LocalCopy<K> copy = table.live(key);
    if (copy != null
        && copy.bytes == LocalForm.bytes(packed)
        && copy.tryReplace(LocalForm.trimmed(packed))) {
      if (copy.deadline != deadline) {
        table.setDeadline(copy, deadline);
      }
      table.recordHit(copy);
      return;
    }
    K ownKey = form.copyOf(key);
    float cost = costs.ofPut(LocalCopy.hash(key));
    locks.lockTableWhenFree(key);
    try {
      table.put(ownKey, packed, deadline, cost, false);
    } finally {
      table.lock.unlock();
    }
  }

  @Override
  public void putAll(Map<K, Object> packed, long ttl) {
    packed.forEach((key, value) -> put(key, value, ttl));
  }

  @Override
  public boolean remove(K key) {
    locks.lockTableWhenFree(key);
    try {
      return table.remove(key);
    } finally {
      table.lock.unlock();
    }
  }

  @Override
  public int removeAll(Collection<K> keys) {
    int removed = 0;
    for (K key : keys) {
      removed += remove(key) ? 1 : 0;
    }
    return removed;
  }

  @Override
  public void touch(K key, long ttl) {
    LocalCopy<K> copy = table.live(key);
    if (copy != null) {
      table.setDeadline(copy, table.deadline(ttl));
    }
  }

  @Override
  public void clear() {
    table.lock.lock();
    try {
      table.clear();
    } finally {
      table.lock.unlock();
    }
  }

  @Override
  public Iterator<K> keys() {
    return Iterators.transform(table.all().iterator(), copy -> form.copyOf(copy.key()));
  }

  @Override
  public int count() {
    return Iterables.size(Iterables.filter(table.all(), copy -> !table.isExpired(copy)));
  }

  @Override
  public void observe(@Nullable Observer<K, V> observer) {
    this.observer = observer;
  }

  @Override
  public boolean isObservedElsewhere() {
    return false;
  }

  @Override
  public CacheStatistics statistics() {
    long hits = tally.localHits.sum();
    return new CacheStatistics(
        table.size(),
        hits,
        List.of(),
        tally.loads.sum(),
        tally.loadNanos.sum() / 1e6,
        hits * tally.meanLoadMillis(),
        evictions(),
        0,
        0,
        0,
        0,
        0,
        0,
        null);
  }

  @Override
  public long evictions() {
    return table.evictions();
  }

  @Override
  public Optional<PlannerRound> plan() {
    return Optional.empty();
  }

  @Override
  public void close() {
    table.lock.lock();
    try {
      table.close();
    } finally {
      table.lock.unlock();
    }
  }

  private void onExpiry(K key, Object packed) {
    Observer<K, V> current = observer;
    if (current != null) {
      current.onChange(
          EventType.EXPIRED,
          LocalCopy.hash(key),
          () -> new Observer.Change<>(copyOf(key), null, unpack(packed)),
          () -> {});
    }
  }
}
