package io.coopcache.internal.store;

import java.util.concurrent.atomic.AtomicReference;
import org.jetbrains.lincheck.Lincheck;

/**
 * Has Lincheck run a scenario again and again, switching threads at other reads and writes each
 * time. {@code -Dinterleavings=N} sets how often.
 */
public final class Interleavings {
  private static final int RUNS = Integer.getInteger("interleavings", 300);

  private Interleavings() {}

  public static void explore(Runnable scenario) {
    Lincheck.runConcurrentTest(RUNS, scenario);
  }

  /** Runs each part on a thread of its own, and fails if one does. */
  public static void together(Runnable... parts) {
    var failure = new AtomicReference<Throwable>();
    Thread[] threads = new Thread[parts.length];
    for (int i = 0; i < parts.length; i++) {
      Runnable part = parts[i];
      threads[i] =
          new Thread(
              () -> {
                try {
                  part.run();
                } catch (RuntimeException | AssertionError e) {
                  failure.set(e);
                }
              });
      threads[i].start();
    }
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    if (failure.get() != null) {
      throw new AssertionError(failure.get());
    }
  }

  /** In place of AssertJ, all of whose steps Lincheck would explore too. */
  public static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }
}
