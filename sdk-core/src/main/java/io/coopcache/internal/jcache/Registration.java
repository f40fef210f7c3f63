package io.coopcache.internal.jcache;

import io.coopcache.internal.runtime.Worker;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import javax.cache.configuration.CacheEntryListenerConfiguration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gets events to one listener, in order for each key.
 *
 * <p>An asynchronous listener has a queue and a thread of its own. A synchronous one is called by
 * each writer when its turn comes in the key's lane, so a slow call holds up no other key. Events
 * that no thread here waits for (expiry, other members' writes) go through the same lanes, and are
 * delivered by the listener's thread.
 */
final class Registration<K, V> {
  /** Bounds the memory that a stuck listener ties up. Further events are dropped. */
  static final int MAX_QUEUED_EVENTS = 65_536;

  /** Writers keep pace with a listener that is this far behind, for as long as it moves. */
  private static final int SLOW_WRITERS_AT_EVENTS = MAX_QUEUED_EVENTS / 2;

  private static final long MAX_PACING_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  /** A writer that has waited this long for its turn leaves the event to the listener's thread. */
  private static final long MAX_TURN_WAIT_SECONDS = 30;

  private static final Logger LOG = LoggerFactory.getLogger(Registration.class);

  /** Set while a thread is in a listener, where waiting for a turn could be waiting for itself. */
  private static final ThreadLocal<Boolean> IN_LISTENER = new ThreadLocal<>();

  final CacheEntryListenerConfiguration<K, V> configuration;
  final Callback<K, V> callback;

  private final String cache;
  private final boolean synchronous;
  private final Worker worker;
  private final ReentrantLock lock = new ReentrantLock();
  private final Map<Long, Deque<Delivery<K, V>>> lanes = new HashMap<>();
  private final AtomicInteger queued = new AtomicInteger();
  private final AtomicInteger delivered = new AtomicInteger();
  private final AtomicBoolean dropping = new AtomicBoolean();
  private volatile int stalledAt = -1;
  private volatile boolean closed;

  Registration(String cache, CacheEntryListenerConfiguration<K, V> configuration) {
    this.cache = cache;
    this.configuration = configuration;
    this.callback = new Callback<>(configuration);
    this.synchronous = configuration.isSynchronous();
    this.worker = new Worker("listener-" + cache, 1, Integer.MAX_VALUE);
  }

  static boolean isInListener() {
    return IN_LISTENER.get() != null;
  }

  /** Never blocks. If it returns true to a writer, {@link #deliver} must follow. */
  boolean queue(Delivery<K, V> delivery, boolean byWriter) {
    if (queued.get() >= MAX_QUEUED_EVENTS) {
      if (!dropping.getAndSet(true)) {
        LOG.warn(
            "Listener {} of cache '{}' is {} events behind, and misses events until it catches up",
            callback,
            cache,
            MAX_QUEUED_EVENTS);
      }
      delivery.onHeard.run();
      return false;
    }
    queued.incrementAndGet();
    if (!synchronous) {
      worker.offer(() -> runInBackground(delivery));
      delivery.onHeard.run();
      return true;
    }
    boolean joined = joinLane(delivery, byWriter);
    if (!joined) {
      delivery.onHeard.run();
    }
    return joined;
  }

  /** The writer's part, once it has released its keys. Throws what a synchronous listener does. */
  void deliver(Delivery<K, V> delivery) {
    boolean mayWait = !isInListener();
    if (!synchronous) {
      if (mayWait) {
        keepPace();
      }
    } else if (delivery.turn.getCount() == 0 || (mayWait && awaitTurn(delivery))) {
      run(delivery);
    } else {
      abandon(delivery);
    }
  }

  /** Leaves an event that its writer was to deliver to the listener's thread. */
  void abandon(Delivery<K, V> delivery) {
    lock.lock();
    try {
      if (delivery.byWriter) {
        delivery.byWriter = false;
        if (delivery.turn.getCount() == 0) {
          start(delivery);
        }
      }
    } finally {
      lock.unlock();
    }
  }

  /** Lets queued events through within a limit, and then frees whoever waits for the rest. */
  void close() {
    worker.close();
    List<Delivery<K, V>> left = new ArrayList<>();
    lock.lock();
    try {
      closed = true;
      lanes.values().forEach(left::addAll);
      lanes.clear();
    } finally {
      lock.unlock();
    }
    for (Delivery<K, V> delivery : left) {
      delivery.turn.countDown();
      delivery.onHeard.run();
    }
    callback.close();
  }

  private boolean joinLane(Delivery<K, V> delivery, boolean byWriter) {
    lock.lock();
    try {
      if (closed) {
        return false;
      }
      delivery.byWriter = byWriter;
      var lane = lanes.computeIfAbsent(delivery.keyHash, hash -> new ArrayDeque<>(2));
      lane.add(delivery);
      if (lane.size() == 1) {
        start(delivery);
      }
      return true;
    } finally {
      lock.unlock();
    }
  }

  private void start(Delivery<K, V> delivery) {
    delivery.turn.countDown();
    if (!delivery.byWriter) {
      worker.offer(() -> runInBackground(delivery));
    }
  }

  private boolean awaitTurn(Delivery<K, V> delivery) {
    try {
      return delivery.turn.await(MAX_TURN_WAIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private void keepPace() {
    int seen = delivered.get();
    long start = System.nanoTime();
    while (queued.get() > SLOW_WRITERS_AT_EVENTS && delivered.get() == seen && stalledAt != seen) {
      if (System.nanoTime() - start > MAX_PACING_NANOS) {
        stalledAt = seen;
      }
      LockSupport.parkNanos(50_000);
    }
  }

  private void runInBackground(Delivery<K, V> delivery) {
    try {
      run(delivery);
    } catch (RuntimeException e) {
      LOG.warn("Listener {} of cache '{}' failed", callback, cache, e);
    }
  }

  private void run(Delivery<K, V> delivery) {
    boolean outermost = !isInListener();
    IN_LISTENER.set(true);
    try {
      Event<K, V> event = delivery.event.get();
      if (event != null && !closed) {
        callback.call(event);
      }
    } finally {
      if (outermost) {
        IN_LISTENER.remove();
      }
      delivered.incrementAndGet();
      if (queued.decrementAndGet() == 0) {
        dropping.set(false);
      }
      if (synchronous) {
        startNext(delivery.keyHash);
        delivery.onHeard.run();
      }
    }
  }

  private void startNext(long keyHash) {
    lock.lock();
    try {
      Deque<Delivery<K, V>> lane = lanes.get(keyHash);
      if (lane != null && lane.size() > 1) {
        lane.remove();
        start(lane.element());
      } else {
        lanes.remove(keyHash);
      }
    } finally {
      lock.unlock();
    }
  }
}
