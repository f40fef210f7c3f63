package io.coopcache.internal.engine;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.cache.CacheException;

/** Which thread waits for which key, across a manager's caches, so that a deadlock is seen. */
final class Waits {
  private final Map<Thread, LocalLock> waiting = new ConcurrentHashMap<>();

  /**
   * Waits for as long as the owner's code runs: a slow loader is not a fault.
   *
   * @return false, at once, if the owner is this thread or is itself waiting for this thread
   */
  boolean await(LocalLock lock) {
    Thread self = Thread.currentThread();
    // Each thread signs in before it looks, so the last to close a cycle sees all of it.
    waiting.put(self, lock);
    try {
      LocalLock next = lock;
      for (int steps = waiting.size(); steps >= 0 && next != null; steps--) {
        LocalLock after = waiting.get(next.owner);
        if (next.released.getCount() == 0) {
          break;
        }
        if (next.owner == self) {
          return false;
        }
        next = after;
      }
      lock.released.await();
      return true;
    } catch (InterruptedException e) {
      self.interrupt();
      throw new CacheException("Interrupted while waiting for another thread's work on a key", e);
    } finally {
      waiting.remove(self);
    }
  }
}
