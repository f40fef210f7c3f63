package io.coopcache.hazelcast.tck;

import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import io.coopcache.CoopCacheManager;
import io.coopcache.GroupConfiguration;
import io.coopcache.hazelcast.testing.Loopback;
import java.util.ArrayList;
import java.util.List;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestPlan;

/**
 * Surrounds the TCK with a group: three Hazelcast members, and on two of them a manager that stays
 * open. The TCK's own managers, which come and go, join on the third by system properties.
 */
public final class TckGroup implements TestExecutionListener {
  static final List<CoopCacheManager> companions = new ArrayList<>();

  private final List<HazelcastInstance> instances = new ArrayList<>();

  @Override
  public void testPlanExecutionStarted(TestPlan plan) {
    if (!Boolean.getBoolean("tck.group")) {
      return;
    }
    Loopback loopback = Loopback.reserve(3);
    for (int i = 0; i < 3; i++) {
      instances.add(Hazelcast.newHazelcastInstance(loopback.applicationConfig(i)));
    }
    for (int i = 1; i < 3; i++) {
      companions.add(
          CoopCacheManager.open(
              new GroupConfiguration(loopback.group())
                  .setHazelcastInstance(instances.get(i).getName())
                  .setLocation(i == 1 ? "eu/a" : "eu/b")));
    }
    System.setProperty("coopcache.group", loopback.group());
    System.setProperty("coopcache.hazelcast-instance", instances.get(0).getName());
    System.setProperty("coopcache.location", "eu/a");
  }

  @Override
  public void testPlanExecutionFinished(TestPlan plan) {
    companions.forEach(CoopCacheManager::close);
    instances.forEach(instance -> instance.getLifecycleService().terminate());
  }
}
