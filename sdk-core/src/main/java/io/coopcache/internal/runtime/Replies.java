package io.coopcache.internal.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import javax.cache.CacheException;

/**
 * Brings the results of asynchronous operations to the thread that made this object. It has no time
 * limit of its own, since the protocol ends every operation.
 */
public final class Replies<T> {
  private final Driver driver;
  private final Consumer<T> discard;
  private final Thread owner = Thread.currentThread();
  private final Queue<T> arrived = new ConcurrentLinkedQueue<>();

  /** Changed only within a step. */
  private volatile int awaited;

  private boolean abandoned;

  /** {@code discard} runs within a step, for each result that the owner will never take. */
  public Replies(Driver driver, int awaited, Consumer<T> discard) {
    this.driver = driver;
    this.awaited = awaited;
    this.discard = discard;
  }

  public Replies(Driver driver, int awaited) {
    this(driver, awaited, unused -> {});
  }

  /** Within a step: one of the awaited results. */
  public void add(T result) {
    if (!abandoned) {
      arrived.add(result);
      excuseOne();
    } else {
      discard.accept(result);
    }
  }

  /** Within a step: one result will be slow, and the others should be taken without it. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Steps exclude each other.
  public void excuseOne() {
    if (--awaited <= 0 && !arrived.isEmpty()) {
      driver.wake(owner);
    }
  }

  /** Within a step: a result that was excused. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Steps exclude each other.
  public void addExcused(T result) {
    awaited++;
    add(result);
  }

  /**
   * Waits for all that is awaited, and for at least one result.
   *
   * @throws CacheException if the thread is interrupted; the operations still run to their end
   */
  public List<T> take() {
    while (awaited > 0 || arrived.isEmpty()) {
      if (owner.isInterrupted()) {
        abandon();
        throw new CacheException(
            "Interrupted while waiting for the group", new InterruptedException());
      }
      LockSupport.park(this);
    }
    return drain();
  }

  /**
   * Like {@link #take}, for results that the caller must not miss. Keeps an interrupt for later.
   */
  public List<T> takeUninterruptibly() {
    boolean interrupted = false;
    while (awaited > 0 || arrived.isEmpty()) {
      interrupted |= Thread.interrupted();
      LockSupport.park(this);
    }
    if (interrupted) {
      owner.interrupt();
    }
    return drain();
  }

  private List<T> drain() {
    List<T> results = new ArrayList<>(1);
    for (T result = arrived.poll(); result != null; result = arrived.poll()) {
      results.add(result);
    }
    return results;
  }

  /** Discards what has not been taken, and all that comes later. */
  public void abandon() {
    driver.run(
        () -> {
          abandoned = true;
          for (T result = arrived.poll(); result != null; result = arrived.poll()) {
            discard.accept(result);
          }
        });
  }
}
