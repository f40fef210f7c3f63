package io.coopcache.internal.jcache;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import io.coopcache.CoopCacheConfiguration;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import javax.cache.integration.CacheLoader;

/** Threads, waits and loaders for tests. */
final class Calls {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private Calls() {}

  /** A call on a thread of its own. */
  record Call<T>(Thread thread, FutureTask<T> task) {
    T result() throws Exception {
      try {
        return Uninterruptibles.getUninterruptibly(task, PATIENCE);
      } catch (ExecutionException e) {
        throw e.getCause() instanceof Exception cause ? cause : e;
      }
    }

    Call<T> untilBlocked() {
      until(() -> thread.getState() == Thread.State.WAITING && isWaitingForAKey());
      return this;
    }

    private boolean isWaitingForAKey() {
      StackTraceElement[] stack = thread.getStackTrace();
      for (StackTraceElement frame : stack) {
        if (frame.getClassName().matches(".*\\.(Waits|Replies)")) {
          return true;
        }
      }
      return false;
    }
  }

  static <T> Call<T> start(Callable<T> body) {
    var task = new FutureTask<>(body);
    var thread = new Thread(task, "caller");
    thread.setDaemon(true);
    thread.start();
    return new Call<>(thread, task);
  }

  static <T> List<T> together(int threads, IntFunction<T> body) throws Exception {
    var ready = new CountDownLatch(threads);
    List<Call<T>> calls = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      int index = i;
      calls.add(
          start(
              () -> {
                ready.countDown();
                await(ready);
                return body.apply(index);
              }));
    }
    List<T> results = new ArrayList<>();
    for (Call<T> call : calls) {
      results.add(call.result());
    }
    return results;
  }

  static void await(CountDownLatch latch) {
    assertThat(Uninterruptibles.awaitUninterruptibly(latch, PATIENCE)).isTrue();
  }

  static void until(BooleanSupplier condition) {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime()).as("the condition came true in time").isLessThan(end);
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(2));
    }
  }

  static <K, V> CoopCacheConfiguration<K, V> readThrough(Function<K, V> origin) {
    var configuration = new CoopCacheConfiguration<K, V>();
    configuration.setReadThrough(true);
    configuration.setCacheLoaderFactory(
        () ->
            new CacheLoader<K, V>() {
              @Override
              public V load(K key) {
                return origin.apply(key);
              }

              @Override
              public Map<K, V> loadAll(Iterable<? extends K> keys) {
                Map<K, V> values = new HashMap<>();
                keys.forEach(key -> values.put(key, load(key)));
                return values;
              }
            });
    return configuration;
  }
}
