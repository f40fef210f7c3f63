package io.coopcache.internal.engine;

import io.coopcache.GroupStatus;
import io.coopcache.internal.runtime.Worker;
import io.coopcache.internal.settings.CacheSettings;
import io.coopcache.internal.settings.Settings;
import java.util.Optional;
import java.util.function.LongSupplier;
import javax.cache.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** What the engines of one manager share, and the choice between them. */
public final class Host {
  final Waits waits = new Waits();
  final Worker sweeper = new Worker("expiry");
  final LongSupplier clock;

  private final @Nullable GroupMember member;

  /** Joins the group, if the settings name one. */
  public Host(Settings settings, ClassLoader loader) {
    long origin = System.nanoTime();
    clock = () -> System.nanoTime() - origin;
    String group = settings.group();
    member = group == null ? null : new GroupMember(group, settings, loader);
  }

  public <K, V> Engine<K, V> open(
      String name, CacheSettings settings, Configuration<K, V> configuration, Tally tally) {
    if (member != null && configuration.isStoreByValue()) {
      return member.open(name, settings, configuration, tally);
    }
    if (member != null) {
      LoggerFactory.getLogger(Host.class)
          .warn(
              "Cache '{}' is stored by reference, so it stays on this member and does not see"
                  + " other members' writes. Store it by value to share it",
              name);
    }
    return new LocalEngine<>(name, settings, configuration.isStoreByValue(), tally, this);
  }

  public Optional<GroupStatus> group() {
    return member == null ? Optional.empty() : Optional.of(member.status());
  }

  /** Hands over the copies of all caches at once, so that one time limit covers them all. */
  public void prepareToClose() {
    if (member != null) {
      member.handOverAll();
    }
  }

  public void close() {
    sweeper.close();
    if (member != null) {
      member.leave();
    }
  }
}
