package io.coopcache.internal.runtime;

import io.coopcache.internal.member.Member;
import io.coopcache.internal.membership.MemberConfig;
import io.coopcache.internal.membership.Packet;
import io.coopcache.internal.planner.Planner;
import io.coopcache.internal.protocol.Protocol;
import io.coopcache.internal.replicated.Replication;
import io.coopcache.spi.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a member's state machine in real time.
 *
 * <p>There is no event loop to hand work to. A caller, or the transport's thread, takes the one
 * lock and runs a step itself; packets are decoded before that and encoded after, and threads are
 * woken only once the lock is free. The driver's own thread just ticks.
 */
public final class Driver {
  private static final Logger log = LoggerFactory.getLogger(Driver.class);
  private static final long STOP_WAIT_SECONDS = 5;

  /** A further plan is not computed, and its round comes to nothing. */
  private static final int MAX_QUEUED_PLANS = 4096;

  private final long origin = System.nanoTime() - 1;
  private final ReentrantLock lock = new ReentrantLock();
  private final Transport transport;
  private final Member member;
  private final Outbox outbox;
  private final Thread ticker;
  private final Worker planning = new Worker("planner", 1, MAX_QUEUED_PLANS);
  private final List<Runnable> tickHooks = new CopyOnWriteArrayList<>();
  private List<Thread> toWake = new ArrayList<>();
  private volatile boolean stopped;

  Driver(MemberConfig config, Transport transport) {
    this.transport = transport;
    outbox = new Outbox(transport);
    member = new Member(config, this::now, outbox);
    member.protocol().extend(new Journal(member.protocol()));
    member.planner().computeIn(work -> planning.offer(() -> plan(work)));
    ticker = new Thread(null, this::tickUntilStopped, "coopcache-ticker", 0, false);
    ticker.setDaemon(true);
  }

  void start() {
    boolean mayHavePeers = transport.mayHavePeers();
    run(() -> member.start(mayHavePeers));
    ticker.start();
  }

  /** The member's clock, in nanoseconds. */
  public long now() {
    return System.nanoTime() - origin;
  }

  /** To be used only within a step. */
  public Protocol protocol() {
    return member.protocol();
  }

  /** To be used only within a step. */
  public Planner planner() {
    return member.planner();
  }

  /** To be used only within a step. */
  public Replication replication() {
    return member.replication();
  }

  /** Runs a step, which must not block. What one step begins shares frames. May be nested. */
  public void run(Runnable step) {
    if (lock.isHeldByCurrentThread()) {
      step.run();
      return;
    }
    List<Thread> waking = List.of();
    lock.lock();
    try {
      try {
        step.run();
      } catch (Error e) {
        protocol().onFailedStep(e);
        throw e;
      } finally {
        member.flush();
      }
    } finally {
      if (!toWake.isEmpty()) {
        waking = toWake;
        toWake = new ArrayList<>();
      }
      lock.unlock();
      try {
        outbox.drain(member.codec());
      } finally {
        waking.forEach(LockSupport::unpark);
      }
    }
  }

  /** Runs a step that has a result. */
  public <T> T call(Supplier<T> step) {
    List<T> result = new ArrayList<>(1);
    run(() -> result.add(step.get()));
    return result.get(0);
  }

  /** Within a step: unparks the thread when the step is over. */
  void wake(Thread thread) {
    if (thread != Thread.currentThread()) {
      toWake.add(thread);
    }
  }

  /** The hook runs within a step at each tick, until it is removed. */
  public void addTickHook(Runnable hook) {
    tickHooks.add(hook);
  }

  public void removeTickHook(Runnable hook) {
    tickHooks.remove(hook);
  }

  void receive(byte[] bytes) {
    Packet packet = member.codec().decode(bytes);
    if (packet != null) {
      run(() -> member.receive(packet));
    }
  }

  /** Says goodbye, fails what is under way, and frees the thread and the transport. */
  public void close() {
    // An interrupt must not cut short what frees ports and threads.
    boolean interrupted = Thread.interrupted();
    try (transport) {
      stopped = true;
      LockSupport.unpark(ticker);
      run(protocol()::leave);
      outbox.finish(member.codec());
      planning.close();
      TimeUnit.SECONDS.timedJoin(ticker, STOP_WAIT_SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void plan(Supplier<Runnable> work) {
    if (!stopped) {
      Runnable announce = work.get();
      run(
          () -> {
            if (!stopped) {
              announce.run();
            }
          });
    }
  }

  private void tickUntilStopped() {
    while (!stopped) {
      long pause = protocol().timing().tick();
      try {
        pause = call(this::tick);
      } catch (RuntimeException | VirtualMachineError e) {
        // Every time limit depends on this thread, so it outlives a shortage of memory too.
        log.error("A tick failed", e);
      }
      Thread.interrupted();
      LockSupport.parkNanos(this, pause);
    }
  }

  /** Returns the nanoseconds until there is more to do. */
  private long tick() {
    if (now() >= member.tickDue()) {
      member.tick();
      tickHooks.forEach(Runnable::run);
    }
    member.flush();
    long due = Math.min(member.tickDue(), protocol().flushDue());
    return Math.max(TimeUnit.MILLISECONDS.toNanos(1), due - now());
  }
}
