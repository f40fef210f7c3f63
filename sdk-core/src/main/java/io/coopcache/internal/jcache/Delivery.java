package io.coopcache.internal.jcache;

import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;

/** One event on its way to one listener. */
final class Delivery<K, V> {
  final Registration<K, V> registration;
  final long keyHash;
  final Supplier<Event<K, V>> event;

  /** Opens once the earlier events of the key have been delivered. */
  final CountDownLatch turn = new CountDownLatch(1);

  /** Whether the writer's thread will deliver it. Guarded by the registration's lock. */
  boolean byWriter;

  Delivery(Registration<K, V> registration, long keyHash, Supplier<Event<K, V>> event) {
    this.registration = registration;
    this.keyHash = keyHash;
    this.event = event;
  }
}
