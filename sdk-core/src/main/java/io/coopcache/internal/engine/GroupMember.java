package io.coopcache.internal.engine;

import io.coopcache.GroupStatus;
import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.runtime.Driver;
import io.coopcache.internal.runtime.Joining;
import io.coopcache.internal.runtime.Replies;
import io.coopcache.internal.settings.CacheSettings;
import io.coopcache.internal.settings.Settings;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.cache.CacheException;
import javax.cache.configuration.Configuration;

/** A manager's part in its group. */
final class GroupMember {
  final Driver driver;

  private final String group;
  private final Set<GroupCache> notHandedOver = ConcurrentHashMap.newKeySet();

  GroupMember(String group, Settings settings, ClassLoader loader) {
    this.group = group;
    this.driver = Joining.join(group, settings, loader);
  }

  <K, V> Engine<K, V> open(
      String name, CacheSettings settings, Configuration<K, V> configuration, Tally tally) {
    var form = new GroupForm<>(name, settings, configuration, tally);
    var shared = new Shared<>(name, settings, form, tally, driver);
    if (shared.replicated) {
      return new ReplicatedEngine<>(shared, settings.room(), configuration);
    }
    notHandedOver.add(shared.cache);
    return new GroupEngine<>(shared, this);
  }

  GroupStatus status() {
    return Joining.status(group, driver);
  }

  void handOverAll() {
    handOver(List.copyOf(notHandedOver));
  }

  void close(GroupCache cache) {
    handOver(List.of(cache));
    driver.run(cache::close);
  }

  void leave() {
    var done = new Replies<Boolean>(driver, 1);
    driver.run(() -> driver.protocol().finishWrites(() -> done.add(true)));
    done.takeUninterruptibly();
    driver.close();
  }

  private void handOver(List<GroupCache> caches) {
    List<GroupCache> due = caches.stream().filter(notHandedOver::remove).toList();
    if (due.isEmpty()) {
      return;
    }
    var done = new Replies<GroupCache>(driver, due.size());
    driver.run(() -> due.forEach(cache -> cache.handOver(() -> done.add(cache))));
    try {
      done.take();
    } catch (CacheException interrupted) {
      // The caller is in a hurry, and the group can load these values again.
    }
  }
}
