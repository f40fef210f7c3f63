package io.coopcache.internal.jcache;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import javax.cache.Cache;
import javax.cache.configuration.MutableCacheEntryListenerConfiguration;
import javax.cache.event.CacheEntryCreatedListener;
import javax.cache.event.CacheEntryEvent;
import javax.cache.event.CacheEntryExpiredListener;
import javax.cache.event.CacheEntryRemovedListener;
import javax.cache.event.CacheEntryUpdatedListener;

/** A listener that writes down what it hears, as in {@code UPDATED key old>new}. */
final class Recorder<K, V>
    implements CacheEntryCreatedListener<K, V>,
        CacheEntryUpdatedListener<K, V>,
        CacheEntryRemovedListener<K, V>,
        CacheEntryExpiredListener<K, V> {
  private final List<String> heard = Collections.synchronizedList(new ArrayList<>());
  private final Consumer<CacheEntryEvent<? extends K, ? extends V>> before;

  private Recorder(Consumer<CacheEntryEvent<? extends K, ? extends V>> before) {
    this.before = before;
  }

  static <K, V> Recorder<K, V> on(Cache<K, V> cache, boolean synchronous) {
    return on(cache, synchronous, event -> {});
  }

  static <K, V> Recorder<K, V> on(
      Cache<K, V> cache,
      boolean synchronous,
      Consumer<CacheEntryEvent<? extends K, ? extends V>> before) {
    var recorder = new Recorder<K, V>(before);
    cache.registerCacheEntryListener(
        new MutableCacheEntryListenerConfiguration<>(() -> recorder, null, true, synchronous));
    return recorder;
  }

  List<String> heard() {
    return List.copyOf(heard);
  }

  int count() {
    return heard.size();
  }

  @Override
  public void onCreated(Iterable<CacheEntryEvent<? extends K, ? extends V>> events) {
    for (var event : events) {
      before.accept(event);
      heard.add(
          "%s %s %s>%s"
              .formatted(
                  event.getEventType(), event.getKey(), event.getOldValue(), event.getValue()));
    }
  }

  @Override
  public void onUpdated(Iterable<CacheEntryEvent<? extends K, ? extends V>> events) {
    onCreated(events);
  }

  @Override
  public void onRemoved(Iterable<CacheEntryEvent<? extends K, ? extends V>> events) {
    onCreated(events);
  }

  @Override
  public void onExpired(Iterable<CacheEntryEvent<? extends K, ? extends V>> events) {
    onCreated(events);
  }
}
