package io.coopcache.hazelcast.testing;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Waits for what real members do in their own time. */
public final class Eventually {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Duration PAUSE = Duration.ofMillis(25);

  private Eventually() {}

  /** Runs the assertions until they hold. */
  @SuppressWarnings("AssertionFailureIgnored") // The last one is thrown.
  public static void eventually(Runnable assertions) {
    long start = System.nanoTime();
    while (true) {
      try {
        assertions.run();
        return;
      } catch (AssertionError e) {
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
          throw e;
        }
        LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
  }
}
