package io.coopcache.internal.jcache;

import static java.util.Objects.requireNonNull;

import io.coopcache.CacheStatistics;
import io.coopcache.CoopCache;
import io.coopcache.CoopCacheConfiguration;
import io.coopcache.CoopCacheManager;
import io.coopcache.PlannerRound;
import io.coopcache.internal.engine.Engine;
import io.coopcache.internal.engine.Tally;
import io.coopcache.internal.settings.CacheSettings;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.cache.Cache;
import javax.cache.configuration.CacheEntryListenerConfiguration;
import javax.cache.configuration.Configuration;
import javax.cache.integration.CompletionListener;
import javax.cache.processor.EntryProcessor;
import javax.cache.processor.EntryProcessorResult;
import org.jspecify.annotations.Nullable;

/** A cache as users hold it: checks each call and passes it to the class that knows its rules. */
final class JCache<K, V> implements CoopCache<K, V> {
  private final String name;
  private final Manager manager;
  private final Parts<K, V> parts;
  private final @Nullable Loader<K, V> loader;
  private final Reads<K, V> reads;
  private final Writes<K, V> writes;
  private final BatchWrites<K, V> batchWrites;
  private final Processors<K, V> processors;
  private final Administration<K, V> administration;
  private final AtomicBoolean closing = new AtomicBoolean();
  private volatile boolean closed;

  JCache(
      String name,
      Manager manager,
      CoopCacheConfiguration<K, V> configuration,
      CacheSettings settings) {
    this.name = name;
    this.manager = manager;
    var tally = new Tally();
    var cycles = new Cycles<K>(name);
    var userLoader = UserCode.create(configuration.getCacheLoaderFactory());
    var writer =
        new WriteThrough<K, V>(
            configuration.isWriteThrough()
                ? UserCode.create(configuration.getCacheWriterFactory())
                : null);
    var expiry =
        new Expiry(
            configuration.getExpiryPolicyFactory().create(),
            settings.ttl() == null ? Engine.FOREVER : settings.ttl().toNanos());
    var types = new Types(name, configuration.getKeyType(), configuration.getValueType());

    Engine<K, V> engine = manager.host().open(name, settings, configuration, tally);
    var statistics = new Statistics(tally, engine::evictions);
    loader = userLoader == null ? null : new Loader<>(userLoader, statistics, cycles);
    var listeners = new Listeners<>(this, engine);
    parts = new Parts<>(engine, types, expiry, statistics, listeners, writer);
    Loader<K, V> readThrough = configuration.isReadThrough() ? loader : null;
    reads = new Reads<>(parts, readThrough);
    writes = new Writes<>(parts);
    batchWrites = new BatchWrites<>(parts);
    processors = new Processors<>(parts, reads, cycles, readThrough);
    administration = new Administration<>(this, configuration, statistics, listeners);
  }

  @Override
  public @Nullable V get(K key) {
    requireOpen();
    return reads.get(requireNonNull(key, "key"));
  }

  @Override
  public Map<K, V> getAll(Set<? extends K> keys) {
    return reads.getAll(checked(keys));
  }

  @Override
  public boolean containsKey(K key) {
    requireOpen();
    return parts.engine().contains(requireNonNull(key, "key"));
  }

  @Override
  public void loadAll(Set<? extends K> keys, boolean replace, @Nullable CompletionListener done) {
    List<K> snapshot = checked(keys);
    Loader<K, V> source = loader;
    if (source != null) {
      snapshot.replaceAll(parts.engine()::copyOf);
      Runnable load =
          () -> {
            requireOpen();
            reads.loadAll(snapshot, replace, source);
          };
      manager.backgroundLoads().submit(load, done);
    } else if (done != null) {
      done.onCompletion();
    }
  }

  @Override
  public void put(K key, V value) {
    check(key, value);
    writes.put(key, value);
  }

  @Override
  public @Nullable V getAndPut(K key, V value) {
    check(key, value);
    return writes.getAndPut(key, value);
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> entries) {
    requireOpen();
    batchWrites.putAll(entries);
  }

  @Override
  public boolean putIfAbsent(K key, V value) {
    check(key, value);
    return writes.putIfAbsent(key, value);
  }

  @Override
  public boolean remove(K key) {
    check(key);
    return writes.remove(key);
  }

  @Override
  public boolean remove(K key, V oldValue) {
    check(key, oldValue);
    return writes.remove(key, oldValue);
  }

  @Override
  public @Nullable V getAndRemove(K key) {
    check(key);
    return writes.getAndRemove(key);
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    check(key, oldValue);
    parts.types().checkValue(newValue);
    return writes.replace(key, oldValue, newValue);
  }

  @Override
  public boolean replace(K key, V value) {
    return getAndReplace(key, value) != null;
  }

  @Override
  public @Nullable V getAndReplace(K key, V value) {
    check(key, value);
    return writes.getAndReplace(key, value);
  }

  @Override
  public void removeAll(Set<? extends K> keys) {
    batchWrites.removeAll(checked(keys));
  }

  @Override
  public void removeAll() {
    requireOpen();
    batchWrites.removeAll();
  }

  @Override
  public void clear() {
    requireOpen();
    parts.engine().clear();
  }

  @Override
  public <T> @Nullable T invoke(K key, EntryProcessor<K, V, T> processor, Object... arguments) {
    check(key);
    return processors.invoke(key, requireNonNull(processor, "processor"), arguments);
  }

  @Override
  public <T> Map<K, EntryProcessorResult<T>> invokeAll(
      Set<? extends K> keys, EntryProcessor<K, V, T> processor, Object... arguments) {
    return processors.invokeAll(checked(keys), requireNonNull(processor, "processor"), arguments);
  }

  @Override
  public Iterator<Cache.Entry<K, V>> iterator() {
    requireOpen();
    return new EntryIterator<>(this, parts);
  }

  @Override
  public void registerCacheEntryListener(CacheEntryListenerConfiguration<K, V> listener) {
    requireOpen();
    administration.addListener(listener);
  }

  @Override
  public void deregisterCacheEntryListener(CacheEntryListenerConfiguration<K, V> listener) {
    requireOpen();
    administration.removeListener(listener);
  }

  @Override
  public <C extends Configuration<K, V>> C getConfiguration(Class<C> type) {
    return UserCode.unwrap(administration.configuration(), type);
  }

  @Override
  public CacheStatistics statistics() {
    return parts.engine().statistics();
  }

  @Override
  public Optional<PlannerRound> plan() {
    requireOpen();
    return parts.engine().plan();
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public CoopCacheManager getCacheManager() {
    return manager;
  }

  @Override
  public void close() {
    if (closing.getAndSet(true)) {
      return;
    }
    closed = true;
    try {
      parts.engine().close();
    } finally {
      administration.close();
      manager.forget(this);
      parts.expiry().close();
      parts.writer().close();
      if (loader != null) {
        loader.close();
      }
    }
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public <T> T unwrap(Class<T> type) {
    return UserCode.unwrap(this, type);
  }

  @Override
  public String toString() {
    return "CoopCache[" + name + "]";
  }

  Administration<K, V> administration() {
    return administration;
  }

  private void check(K key) {
    requireOpen();
    parts.types().checkKey(key);
  }

  private void check(K key, V value) {
    check(key);
    parts.types().checkValue(value);
  }

  private List<K> checked(Set<? extends K> keys) {
    requireOpen();
    return parts.types().checkedKeys(keys);
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("Cache '" + name + "' is closed");
    }
  }
}
