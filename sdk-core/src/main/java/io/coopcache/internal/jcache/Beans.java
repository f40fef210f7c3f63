package io.coopcache.internal.jcache;

import io.coopcache.CacheStatistics;
import io.coopcache.CoopCache;
import io.coopcache.CoopCacheMXBean;
import io.coopcache.GroupStatus;
import io.coopcache.PlannerRound;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import javax.cache.CacheException;
import javax.cache.configuration.CompleteConfiguration;
import javax.cache.management.CacheMXBean;
import javax.cache.management.CacheStatisticsMXBean;
import javax.management.InstanceAlreadyExistsException;
import javax.management.InstanceNotFoundException;
import javax.management.JMException;
import javax.management.ObjectName;
import javax.management.StandardMBean;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One cache's management beans. The caller serializes changes. */
final class Beans {
  private final CoopCache<?, ?> cache;
  private final Map<String, ObjectName> registered = new HashMap<>();

  Beans(CoopCache<?, ?> cache) {
    this.cache = cache;
  }

  void showStatistics(@Nullable Statistics statistics) {
    if (statistics == null) {
      hide("javax.cache:type=CacheStatistics");
      hide("io.coopcache:type=CoopCache");
    } else {
      show("javax.cache:type=CacheStatistics", statistics, CacheStatisticsMXBean.class);
      show("io.coopcache:type=CoopCache", new CoopBean(cache), CoopCacheMXBean.class);
    }
  }

  void showConfiguration(@Nullable Supplier<CompleteConfiguration<?, ?>> configuration) {
    if (configuration == null) {
      hide("javax.cache:type=CacheConfiguration");
    } else {
      show(
          "javax.cache:type=CacheConfiguration",
          new ConfigurationBean(configuration),
          CacheMXBean.class);
    }
  }

  private <T> void show(String kind, T bean, Class<T> type) {
    if (registered.containsKey(kind)) {
      return;
    }
    String name =
        "%s,CacheManager=%s,Cache=%s"
            .formatted(
                kind, safe(cache.getCacheManager().getURI().toString()), safe(cache.getName()));
    try {
      var objectName = new ObjectName(name);
      ManagementFactory.getPlatformMBeanServer()
          .registerMBean(new StandardMBean(bean, type, true), objectName);
      registered.put(kind, objectName);
    } catch (InstanceAlreadyExistsException e) {
      LoggerFactory.getLogger(Beans.class)
          .warn("Another manager has the bean {}. Give each manager a URI of its own", name);
    } catch (JMException e) {
      throw new CacheException("Cannot register the bean " + name, e);
    }
  }

  private void hide(String kind) {
    ObjectName name = registered.remove(kind);
    try {
      if (name != null) {
        ManagementFactory.getPlatformMBeanServer().unregisterMBean(name);
      }
    } catch (InstanceNotFoundException e) {
      // Someone else has removed it.
    } catch (JMException e) {
      throw new CacheException("Cannot unregister the bean " + name, e);
    }
  }

  /** The first four are JCache's convention; the rest would make the name invalid or a pattern. */
  private static String safe(String part) {
    return part.replaceAll("[:=,\n\"*?]", ".");
  }

  private record CoopBean(CoopCache<?, ?> cache) implements CoopCacheMXBean {
    @Override
    public CacheStatistics getStatistics() {
      return cache.statistics();
    }

    @Override
    public @Nullable GroupStatus getGroup() {
      return cache.getCacheManager().group().orElse(null);
    }

    @Override
    public @Nullable PlannerRound plan() {
      return cache.plan().orElse(null);
    }
  }

  private record ConfigurationBean(Supplier<CompleteConfiguration<?, ?>> current)
      implements CacheMXBean {
    @Override
    public String getKeyType() {
      return current.get().getKeyType().getName();
    }

    @Override
    public String getValueType() {
      return current.get().getValueType().getName();
    }

    @Override
    public boolean isReadThrough() {
      return current.get().isReadThrough();
    }

    @Override
    public boolean isWriteThrough() {
      return current.get().isWriteThrough();
    }

    @Override
    public boolean isStoreByValue() {
      return current.get().isStoreByValue();
    }

    @Override
    public boolean isStatisticsEnabled() {
      return current.get().isStatisticsEnabled();
    }

    @Override
    public boolean isManagementEnabled() {
      return current.get().isManagementEnabled();
    }
  }
}
