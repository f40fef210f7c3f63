package io.coopcache.hazelcast.internal;

import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import java.net.BindException;
import java.util.concurrent.atomic.AtomicReference;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;

/** A Hazelcast member that exists only to carry one CoopCache member's messages. */
final class OwnMember implements Host {
  private final String group;
  private final Addresses addresses;
  private final Discovery discovery;
  private final AtomicReference<@Nullable HazelcastInstance> instance = new AtomicReference<>();
  private volatile String listening;
  private volatile boolean released;

  OwnMember(String group, Addresses addresses) {
    this.group = group;
    this.addresses = addresses;
    this.discovery = new Discovery(addresses);
    this.listening = addresses.describeBind();
  }

  @Override
  public HazelcastInstance acquire() {
    HazelcastInstance started = start();
    listening = Addresses.format(started.getCluster().getLocalMember().getSocketAddress());
    instance.set(started);
    if (released) {
      release(); // Closed while it was starting.
    }
    return started;
  }

  private HazelcastInstance start() {
    LogBridge.routeSharedLoggers();
    try {
      return Hazelcast.newHazelcastInstance(MemberConfig.create(group, addresses, discovery));
    } catch (RuntimeException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof BindException) {
          throw new CacheException(
              "Cannot listen on %s (%s): %s"
                  .formatted(addresses.describeBind(), Addresses.BIND, cause.getMessage()),
              e);
        }
      }
      throw new CacheException("Cannot start " + describe() + ": " + e.getMessage(), e);
    }
  }

  @Override
  public boolean restarts() {
    return true;
  }

  @Override
  public String describe() {
    return "our Hazelcast member on " + listening + ", " + discovery.describe();
  }

  @Override
  public void release() {
    released = true;
    HazelcastInstance running = instance.getAndSet(null);
    if (running != null && Topics.isRunning(running)) {
      // It holds no partition data, and a graceful shutdown would wait for frozen members.
      running.getLifecycleService().terminate();
    }
  }
}
