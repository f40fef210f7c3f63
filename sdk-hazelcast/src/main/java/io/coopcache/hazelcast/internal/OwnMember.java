package io.coopcache.hazelcast.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import java.net.BindException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;

/** A Hazelcast member that exists only to carry one CoopCache member's messages. */
final class OwnMember implements Host {
  /**
   * A member that takes over the port of one that the others still list is turned away, and asks
   * again only after a second. Letting them first notice that it is gone is quicker.
   */
  private static final long NOTICE_NANOS = MILLISECONDS.toNanos(5L * MemberConfig.RECONNECT_MILLIS);

  /** When the last departure from this JVM will have been noticed. Ports belong to the process. */
  private static final AtomicLong NOTICED_AT = new AtomicLong(System.nanoTime());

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
    while (NOTICED_AT.get() - System.nanoTime() > 0) {
      LockSupport.parkNanos(NOTICED_AT.get() - System.nanoTime());
    }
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
      boolean hadPeers = running.getCluster().getMembers().size() > 1;
      // It holds no partition data, and a graceful shutdown would wait for frozen members.
      running.getLifecycleService().terminate();
      if (hadPeers) {
        NOTICED_AT.set(System.nanoTime() + NOTICE_NANOS);
      }
    }
  }
}
