package io.coopcache.hazelcast.testing;

import static io.coopcache.hazelcast.testing.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.CoopCache;
import io.coopcache.CoopCacheManager;
import io.coopcache.GroupConfiguration;
import io.coopcache.GroupStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.cache.configuration.Configuration;

/** Managers in this JVM, each on a real Hazelcast member. */
public final class Group implements AutoCloseable {
  private static final int MAX_MEMBERS = 6;

  public final Loopback loopback = Loopback.reserve(MAX_MEMBERS);
  private final List<CoopCacheManager> managers = new ArrayList<>();

  /** Starts a member in each of the locations. */
  public static Group in(String... locations) {
    Group group = new Group();
    for (int i = 0; i < locations.length; i++) {
      String location = locations[i];
      group.start(i, settings -> settings.setLocation(location));
    }
    group.awaitWhole();
    return group;
  }

  public GroupConfiguration settings(int address) {
    return new GroupConfiguration(loopback.group())
        .setBind(loopback.addresses().get(address))
        .setMembers(loopback.addresses().toArray(String[]::new));
  }

  public CoopCacheManager start(int address, UnaryOperator<GroupConfiguration> adjust) {
    CoopCacheManager manager = CoopCacheManager.open(adjust.apply(settings(address)));
    managers.add(manager);
    return manager;
  }

  /** The members that are open, oldest first. */
  public List<CoopCacheManager> members() {
    return managers.stream().filter(manager -> !manager.isClosed()).toList();
  }

  public <K, V> List<CoopCache<K, V>> create(String name, Configuration<K, V> configuration) {
    return members().stream().map(manager -> manager.createCache(name, configuration)).toList();
  }

  public void awaitWhole() {
    members().forEach(manager -> awaitSize(manager, members().size()));
  }

  public static void awaitSize(CoopCacheManager manager, int size) {
    eventually(
        () -> {
          GroupStatus status = manager.group().orElseThrow();
          assertThat(status.members()).hasSize(size);
          assertThat(status.healthy()).isTrue();
        });
  }

  @Override
  public void close() {
    for (int i = managers.size() - 1; i >= 0; i--) {
      managers.get(i).close();
    }
  }
}
