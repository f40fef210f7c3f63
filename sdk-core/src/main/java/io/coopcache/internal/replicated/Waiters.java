package io.coopcache.internal.replicated;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Reads that wait for a replica to be in step, or for a change to be applied. */
final class Waiters {
  static final String TIMED_OUT = "its replicas did not answer in time";

  /** Further reads are refused at once. */
  private static final int MAX_WAITERS = 200_000;

  private record Waiter(BooleanSupplier attempt, Consumer<String> failed, long deadline) {}

  private final ArrayDeque<Waiter> waiters = new ArrayDeque<>();

  /** {@code attempt} returns whether it has given its answer. */
  void add(BooleanSupplier attempt, Consumer<String> failed, long deadline) {
    if (waiters.size() < MAX_WAITERS) {
      waiters.add(new Waiter(attempt, failed, deadline));
    } else {
      failed.accept("more than " + MAX_WAITERS + " reads are waiting");
    }
  }

  void retry() {
    for (Waiter waiter : takeAll()) {
      if (!waiter.attempt.getAsBoolean()) {
        waiters.add(waiter);
      }
    }
  }

  void tick(long now) {
    for (Waiter waiter : takeAll()) {
      if (waiter.attempt.getAsBoolean()) {
        continue;
      }
      if (now < waiter.deadline) {
        waiters.add(waiter);
      } else {
        waiter.failed.accept(TIMED_OUT);
      }
    }
  }

  void failAll(String why) {
    takeAll().forEach(waiter -> waiter.failed.accept(why));
  }

  /** An answer may lead to another read. */
  private List<Waiter> takeAll() {
    if (waiters.isEmpty()) {
      return List.of();
    }
    List<Waiter> all = new ArrayList<>(waiters);
    waiters.clear();
    return all;
  }
}
