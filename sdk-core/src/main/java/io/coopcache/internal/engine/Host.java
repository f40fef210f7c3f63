package io.coopcache.internal.engine;

import io.coopcache.GroupStatus;
import io.coopcache.internal.runtime.Worker;
import io.coopcache.internal.settings.CacheSettings;
import io.coopcache.internal.settings.Settings;
import java.util.Optional;
import java.util.function.LongSupplier;
import javax.cache.configuration.Configuration;

/** What the engines of one manager share. */
public final class Host {
  final Waits waits = new Waits();
  final Worker sweeper = new Worker("expiry");
  final LongSupplier clock;

  public Host(Settings settings) {
    long origin = System.nanoTime();
    clock = () -> System.nanoTime() - origin;
  }

  public <K, V> Engine<K, V> open(
      String name, CacheSettings settings, Configuration<K, V> configuration, Counters counters) {
    return new LocalEngine<>(name, settings, configuration.isStoreByValue(), counters, this);
  }

  public Optional<GroupStatus> group() {
    return Optional.empty();
  }

  public void close() {
    sweeper.close();
  }
}
