package io.coopcache.internal.jcache;

import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One event on its way to one listener. */
final class Delivery<K, V> {
  final Registration<K, V> registration;
  final long keyHash;

  /** Gives null for an event that this member cannot decode. */
  final Supplier<@Nullable Event<K, V>> event;

  /** Runs when a writer on another member need wait no longer. */
  final Runnable onHeard;

  /** Opens once the earlier events of the key have been delivered. */
  final CountDownLatch turn = new CountDownLatch(1);

  /** Whether the writer's thread will deliver it. Guarded by the registration's lock. */
  boolean byWriter;

  Delivery(
      Registration<K, V> registration,
      long keyHash,
      Supplier<@Nullable Event<K, V>> event,
      Runnable onHeard) {
    this.registration = registration;
    this.keyHash = keyHash;
    this.event = event;
    this.onHeard = onHeard;
  }
}
