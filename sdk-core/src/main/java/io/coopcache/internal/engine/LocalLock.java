package io.coopcache.internal.engine;

import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** One thread's hold on a key of a cache that is alone. It is used once. */
final class LocalLock {
  final Thread owner = Thread.currentThread();
  final CountDownLatch released = new CountDownLatch(1);

  /** Whether the cache was cleared during the hold. Guarded by the table's lock. */
  boolean cleared;

  /** Why the owner's load failed. Written before the release. */
  @Nullable Throwable failure;

  /** Whether the owner's load found nothing. Written before the release. */
  boolean absentAtOrigin;
}
