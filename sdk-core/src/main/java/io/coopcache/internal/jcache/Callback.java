package io.coopcache.internal.jcache;

import java.util.List;
import javax.cache.configuration.CacheEntryListenerConfiguration;
import javax.cache.event.CacheEntryCreatedListener;
import javax.cache.event.CacheEntryEvent;
import javax.cache.event.CacheEntryEventFilter;
import javax.cache.event.CacheEntryExpiredListener;
import javax.cache.event.CacheEntryListener;
import javax.cache.event.CacheEntryRemovedListener;
import javax.cache.event.CacheEntryUpdatedListener;
import javax.cache.event.EventType;
import org.jspecify.annotations.Nullable;

/** A user's listener with its filter. */
final class Callback<K, V> {
  private final CacheEntryListener<K, V> listener;
  private final @Nullable CacheEntryEventFilter<? super K, ? super V> filter;

  @SuppressWarnings("unchecked") // A listener only consumes keys and values.
  Callback(CacheEntryListenerConfiguration<K, V> configuration) {
    filter = UserCode.create(configuration.getCacheEntryEventFilterFactory());
    listener = (CacheEntryListener<K, V>) configuration.getCacheEntryListenerFactory().create();
  }

  boolean hears(EventType type) {
    return switch (type) {
      case CREATED -> listener instanceof CacheEntryCreatedListener;
      case UPDATED -> listener instanceof CacheEntryUpdatedListener;
      case REMOVED -> listener instanceof CacheEntryRemovedListener;
      case EXPIRED -> listener instanceof CacheEntryExpiredListener;
    };
  }

  void call(Event<K, V> event) {
    if (filter != null && !filter.evaluate(event)) {
      return;
    }
    List<CacheEntryEvent<? extends K, ? extends V>> events = List.of(event);
    switch (event.getEventType()) {
      case CREATED -> ((CacheEntryCreatedListener<K, V>) listener).onCreated(events);
      case UPDATED -> ((CacheEntryUpdatedListener<K, V>) listener).onUpdated(events);
      case REMOVED -> ((CacheEntryRemovedListener<K, V>) listener).onRemoved(events);
      case EXPIRED -> ((CacheEntryExpiredListener<K, V>) listener).onExpired(events);
    }
  }

  void close() {
    UserCode.close(listener);
    UserCode.close(filter);
  }

  @Override
  public String toString() {
    return listener.getClass().getName();
  }
}
