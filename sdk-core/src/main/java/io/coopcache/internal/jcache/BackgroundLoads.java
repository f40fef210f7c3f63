package io.coopcache.internal.jcache;

import io.coopcache.internal.runtime.Worker;
import javax.cache.CacheException;
import javax.cache.integration.CompletionListener;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs a manager's {@code loadAll} calls. Each one's listener hears exactly once. */
final class BackgroundLoads {
  private static final int MAX_THREADS = 8;

  /** A call beyond these fails, through its listener. */
  private static final int MAX_QUEUED_CALLS = 16_384;

  private final Worker worker = new Worker("load", MAX_THREADS, MAX_QUEUED_CALLS);

  private record Call(Runnable load, @Nullable CompletionListener listener) implements Runnable {
    @Override
    public void run() {
      try {
        load.run();
      } catch (RuntimeException e) {
        fail(e);
        return;
      } catch (Error e) {
        fail(new CacheException(e));
        throw e;
      }
      if (listener != null) {
        listener.onCompletion();
      }
    }

    void fail(Exception e) {
      if (listener == null) {
        LoggerFactory.getLogger(BackgroundLoads.class).warn("loadAll failed", e);
      } else {
        listener.onException(e);
      }
    }
  }

  void submit(Runnable load, @Nullable CompletionListener listener) {
    var call = new Call(load, listener);
    if (!worker.offer(call)) {
      call.fail(
          new CacheException(
              "The manager is closed, or " + MAX_QUEUED_CALLS + " loadAll calls are waiting"));
    }
  }

  void close() {
    for (Runnable call : worker.close()) {
      ((Call) call).fail(new IllegalStateException("The manager was closed"));
    }
  }
}
