package io.coopcache.internal.runtime;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Daemon threads that exist only while there is work, and are gone when {@link #close} returns. */
public final class Worker {
  private static final long IDLE_SECONDS = 10;

  /** How long closing waits for queued tasks, and then again for interrupted ones. */
  private static final long CLOSE_WAIT_MILLIS = 2_000;

  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private final ThreadPoolExecutor pool;

  /** A worker for {@link #offer}. With one thread, tasks run in order. */
  public Worker(String name, int maxThreads, int maxQueued) {
    pool =
        new ThreadPoolExecutor(
            maxThreads,
            maxThreads,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(maxQueued),
            factory(name));
    pool.allowCoreThreadTimeOut(true);
  }

  /** A worker for {@link #repeat}. */
  public Worker(String name) {
    var timer = new ScheduledThreadPoolExecutor(1, factory(name));
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(IDLE_SECONDS, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    pool = timer;
  }

  /** Never blocks. False if the queue is full or the worker is closed. */
  public boolean offer(Runnable task) {
    try {
      pool.execute(task);
      return true;
    } catch (RejectedExecutionException e) {
      return false;
    }
  }

  public Future<?> repeat(Runnable task, Duration pause) {
    return ((ScheduledThreadPoolExecutor) pool)
        .scheduleWithFixedDelay(task, pause.toNanos(), pause.toNanos(), TimeUnit.NANOSECONDS);
  }

  public int queued() {
    return pool.getQueue().size();
  }

  /** Lets queued tasks finish within a limit, and returns those that never ran. */
  public List<Runnable> close() {
    pool.shutdown();
    if (!threads.contains(Thread.currentThread())) {
      join();
      List<Runnable> left = pool.shutdownNow();
      join();
      return left;
    }
    return List.of();
  }

  private void join() {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(CLOSE_WAIT_MILLIS);
    try {
      for (Thread thread : threads) {
        TimeUnit.NANOSECONDS.timedJoin(thread, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private ThreadFactory factory(String name) {
    return task -> {
      threads.removeIf(old -> old.getState() == Thread.State.TERMINATED);
      var thread = new Thread(null, task, "coopcache-" + name, 0, false);
      thread.setDaemon(true);
      threads.add(thread);
      return thread;
    };
  }
}
