package io.coopcache.hazelcast.internal;

import com.hazelcast.core.HazelcastInstance;
import javax.cache.CacheException;

/** The application's own instance, which we use as it is and never shut down. */
record ApplicationInstance(HazelcastInstance instance) implements Host {
  @Override
  public HazelcastInstance acquire() {
    if (!Topics.isRunning(instance)) {
      throw new CacheException(describe() + " has been shut down");
    }
    return instance;
  }

  @Override
  public boolean restarts() {
    return false;
  }

  @Override
  public String describe() {
    return "the application's Hazelcast instance '" + instance.getName() + "'";
  }

  @Override
  public void release() {}
}
