package io.coopcache.internal.jcache;

import io.coopcache.internal.engine.Engine;
import io.coopcache.internal.engine.Observer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import javax.cache.Cache;
import javax.cache.configuration.CacheEntryListenerConfiguration;
import javax.cache.event.CacheEntryListenerException;
import javax.cache.event.EventType;
import org.jspecify.annotations.Nullable;

/** The listeners that this member has on one cache. The caller serializes adding and removing. */
final class Listeners<K, V> implements Observer<K, V> {
  private final List<Registration<K, V>> registrations = new CopyOnWriteArrayList<>();
  private final Cache<K, V> source;
  private final Engine<K, V> engine;
  private volatile boolean empty = true;

  Listeners(Cache<K, V> source, Engine<K, V> engine) {
    this.source = source;
    this.engine = engine;
  }

  boolean isEmpty() {
    return empty;
  }

  void add(CacheEntryListenerConfiguration<K, V> configuration) {
    registrations.add(new Registration<>(source.getName(), configuration));
    if (empty) {
      empty = false;
      try {
        engine.observe(this);
      } catch (RuntimeException e) {
        remove(configuration);
        throw e;
      }
    }
  }

  void remove(CacheEntryListenerConfiguration<K, V> configuration) {
    for (Registration<K, V> registration : List.copyOf(registrations)) {
      if (registration.configuration.equals(configuration)) {
        registrations.remove(registration);
        registration.close();
      }
    }
    if (registrations.isEmpty() && !empty) {
      empty = true;
      engine.observe(null);
    }
  }

  void close() {
    empty = true;
    List<Registration<K, V>> closing = List.copyOf(registrations);
    registrations.clear();
    closing.forEach(Registration::close);
  }

  /** Queues a change that this thread made, and adds what it must {@link #deliver} to a list. */
  void queue(
      EventType type,
      long keyHash,
      K key,
      @Nullable V value,
      @Nullable V oldValue,
      List<Delivery<K, V>> deliveries) {
    var event = new Event<>(source, type, key, value, oldValue);
    for (Registration<K, V> registration : registrations) {
      if (registration.callback.hears(type)) {
        var delivery = new Delivery<>(registration, keyHash, () -> event, () -> {});
        if (registration.queue(delivery, true)) {
          deliveries.add(delivery);
        }
      }
    }
  }

  /** A listener that fails keeps no other from hearing. */
  void deliver(List<Delivery<K, V>> deliveries) {
    CacheEntryListenerException failure = null;
    int next = 0;
    try {
      while (next < deliveries.size()) {
        Delivery<K, V> delivery = deliveries.get(next++);
        try {
          delivery.registration.deliver(delivery);
        } catch (CacheEntryListenerException e) {
          failure = failure == null ? e : failure;
        } catch (RuntimeException e) {
          failure = failure == null ? new CacheEntryListenerException(e) : failure;
        }
      }
    } finally {
      for (Delivery<K, V> left : deliveries.subList(next, deliveries.size())) {
        left.registration.abandon(left);
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public void onChange(
      EventType type, long keyHash, Supplier<@Nullable Change<K, V>> change, Runnable heard) {
    Supplier<@Nullable Event<K, V>> event =
        () -> {
          Change<K, V> decoded = change.get();
          return decoded == null
              ? null
              : new Event<>(source, type, decoded.key(), decoded.value(), decoded.oldValue());
        };
    var unheard = new AtomicInteger(1);
    Runnable onHeard =
        () -> {
          if (unheard.decrementAndGet() == 0) {
            heard.run();
          }
        };
    for (Registration<K, V> registration : registrations) {
      if (registration.callback.hears(type)) {
        unheard.incrementAndGet();
        registration.queue(new Delivery<>(registration, keyHash, event, onHeard), false);
      }
    }
    onHeard.run();
  }

  @Override
  public boolean isInListener() {
    return Registration.isInListener();
  }
}
