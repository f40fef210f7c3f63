package io.coopcache.internal.planner;

import java.util.function.Supplier;

/** Where plans are computed. */
@FunctionalInterface
public interface Background {
  /** On the calling thread, which keeps a simulation repeatable. */
  Background INLINE =
      work -> {
        work.get().run();
        return true;
      };

  /**
   * Runs {@code work} on any thread, and then what it returns as a step under the member's lock.
   *
   * @return false if the work was refused
   */
  boolean offer(Supplier<Runnable> work);
}
