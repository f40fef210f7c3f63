package io.coopcache.hazelcast.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.coopcache.spi.Transport;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries messages over Hazelcast topics: an inbox for each member, and one topic for the group.
 *
 * <p>Messages are sent on the caller's thread and received on Hazelcast's event thread. Every call
 * that may block runs on a thread of ours, so that it has a time limit and pins no virtual thread.
 */
final class HazelcastTransport implements Transport {
  private static final Duration ROLL_CALL_PERIOD = Duration.ofSeconds(5);
  private static final int RENEWAL_PERIOD_SECONDS = 1;
  private static final int MAX_OPEN_SECONDS = 90;

  /** The limit for each step of closing. Only a frozen member makes a step take that long. */
  private static final int MAX_CLOSE_STEP_SECONDS = 1;

  private static final int MAX_SENDER_THREADS = 4;
  private static final int SENDER_IDLE_SECONDS = 5;
  private static final Logger LOG = LoggerFactory.getLogger(HazelcastTransport.class);

  private final Host host;
  private final TopicNames names;
  private final long self;
  private final Consumer<byte[]> receiver;
  private final AtomicBoolean closed = new AtomicBoolean();
  private final ThreadPoolExecutor senders;

  /** One thread each for answering the roll, which must never wait, and for all that may. */
  private final ScheduledThreadPoolExecutor roll =
      new ScheduledThreadPoolExecutor(1, daemons("roll"));

  private final ScheduledThreadPoolExecutor chores =
      new ScheduledThreadPoolExecutor(1, daemons("chores"));

  private volatile @Nullable Topics topics;

  private HazelcastTransport(Host host, TopicNames names, long self, Consumer<byte[]> receiver) {
    this.host = host;
    this.names = names;
    this.self = self;
    this.receiver = receiver;
    // The queue holds at most one task for each route.
    this.senders =
        new ThreadPoolExecutor(
            MAX_SENDER_THREADS,
            MAX_SENDER_THREADS,
            SENDER_IDLE_SECONDS,
            SECONDS,
            new LinkedBlockingQueue<>(),
            daemons("send"));
    senders.allowCoreThreadTimeOut(true);
  }

  static Transport open(Host host, TopicNames names, long self, Consumer<byte[]> receiver) {
    return open(host, names, self, receiver, ROLL_CALL_PERIOD);
  }

  static Transport open(
      Host host, TopicNames names, long self, Consumer<byte[]> receiver, Duration rollCallPeriod) {
    HazelcastTransport transport = new HazelcastTransport(host, names, self, receiver);
    try {
      transport.start(rollCallPeriod);
      return transport;
    } catch (RuntimeException e) {
      transport.close();
      throw e;
    }
  }

  private void start(Duration rollCallPeriod) {
    try {
      chores.submit(this::connect).get(MAX_OPEN_SECONDS, SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CacheException("Interrupted while connecting to " + describe(), e);
    } catch (TimeoutException e) {
      throw new CacheException("Timed out while connecting to " + describe(), e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof CacheException explained
          ? new CacheException(explained.getMessage(), explained.getCause())
          : new CacheException("Cannot use " + describe(), e.getCause());
    }
    long period = rollCallPeriod.toMillis();
    repeat(roll, period, Topics::answerRoll);
    repeat(chores, period, Topics::sweep);
    repeat(chores, SECONDS.toMillis(RENEWAL_PERIOD_SECONDS), this::mend);
  }

  private void connect() {
    Topics fresh = new Topics(host.acquire(), names, self, receiver, senders);
    topics = fresh;
    fresh.open();
  }

  /** Hazelcast stops a member that fails to rejoin after a split, or that runs out of memory. */
  private void mend(Topics current) {
    if (current.isRunning()) {
      current.renewIfInDoubt();
    } else if (host.restarts()) {
      connect();
      LOG.warn("Hazelcast had stopped, so we restarted {}", describe());
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own failures.
  private void repeat(ScheduledThreadPoolExecutor executor, long millis, Consumer<Topics> chore) {
    Runnable task =
        () -> {
          try {
            Topics current = topics;
            if (current != null && !closed.get()) {
              chore.accept(current);
            }
          } catch (RuntimeException e) {
            LOG.debug("Upkeep of {} failed, and will be tried again", describe(), e);
          }
        };
    executor.scheduleWithFixedDelay(task, millis, millis, MILLISECONDS);
  }

  @Override
  public void send(long member, byte[] message) {
    Topics current = topics;
    if (current != null) {
      current.send(member, message);
    }
  }

  @Override
  public void broadcast(byte[] message) {
    Topics current = topics;
    if (current != null) {
      current.broadcast(message);
    }
  }

  @Override
  public void forget(long member) {
    Topics current = topics;
    if (current != null) {
      current.forget(member);
    }
  }

  @Override
  public boolean mayHavePeers() {
    Topics current = topics;
    return current != null && current.isRunning() && current.mayHavePeers();
  }

  @Override
  public Optional<String> zone() {
    return Optional.ofNullable(topics).filter(Topics::isRunning).flatMap(Topics::zone);
  }

  @Override
  public String describe() {
    return host.describe();
  }

  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    boolean interrupted = Thread.interrupted();
    Topics last = topics;
    topics = null;
    roll.shutdownNow();
    senders.shutdown();
    if (last != null) {
      last.stopReceiving();
      interrupted |= awaitEnd(senders);
      interrupted |= await(chores.submit(last::close));
    }
    // On an application's instance, a removal that a frozen member holds up is left to finish.
    chores.shutdown();
    senders.shutdownNow();
    CompletableFuture.runAsync(host::release, task -> daemons("stop").newThread(task).start())
        .join();
    interrupted |= awaitEnd(chores);
    interrupted |= awaitEnd(roll);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns whether the wait was interrupted. */
  private static boolean awaitEnd(ExecutorService executor) {
    try {
      if (!executor.awaitTermination(MAX_CLOSE_STEP_SECONDS, SECONDS)) {
        LOG.debug("A thread is still waiting for Hazelcast, and ends when that returns");
      }
      return false;
    } catch (InterruptedException e) {
      return true;
    }
  }

  /** Returns whether the wait was interrupted. */
  private static boolean await(Future<?> step) {
    try {
      step.get(MAX_CLOSE_STEP_SECONDS, SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.debug("Leaving our inbox for the others to free", e);
    } catch (InterruptedException e) {
      return true;
    }
    return false;
  }

  private static ThreadFactory daemons(String job) {
    return task -> {
      Thread thread = new Thread(task, "coopcache-hazelcast-" + job);
      thread.setDaemon(true);
      return thread;
    };
  }
}
