package io.coopcache.hazelcast.faults;

import static io.coopcache.internal.sim.Call.UNFINISHED;

import io.coopcache.CoopCacheConfiguration;
import io.coopcache.CoopCacheManager;
import io.coopcache.hazelcast.testing.Loading;
import io.coopcache.internal.sim.Call;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import javax.cache.Cache;
import javax.cache.CacheException;

/** One member's callers. Readers have their own threads, so they go on while writers wait. */
final class Traffic {
  static final String FAILURE = "a write threw ";

  private static final int KEYS = 32;
  private static final Duration READ_PAUSE = Duration.ofMillis(4);
  private static final Duration WRITE_PAUSE = Duration.ofMillis(30);

  private final String name;
  private final Journal journal;
  private final Cache<String, String> checked;
  private final Cache<String, String> endless;
  private final AtomicLong finishedWrites = new AtomicLong();
  private final List<Thread> threads;
  private volatile boolean stopped;

  Traffic(String name, CoopCacheManager manager, Journal journal) {
    this.name = name;
    this.journal = journal;
    checked =
        manager.createCache(
            "checked", new CoopCacheConfiguration<String, String>().setMaxEntries(KEYS / 2));
    endless =
        manager.createCache(
            "endless",
            new CoopCacheConfiguration<>(Loading.from(key -> key.repeat(10))).setMaxEntries(200));
    threads =
        List.of(
            repeat(this::read, READ_PAUSE),
            repeat(this::write, WRITE_PAUSE),
            repeat(this::write, WRITE_PAUSE),
            repeat(this::loadNewKey, WRITE_PAUSE));
    threads.forEach(Thread::start);
  }

  long finishedWrites() {
    return finishedWrites.get();
  }

  void stop() throws InterruptedException {
    stopped = true;
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private Thread repeat(Runnable call, Duration pause) {
    return new Thread(
        () -> {
          while (!stopped) {
            call.run();
            LockSupport.parkNanos(pause.toNanos());
          }
        });
  }

  private void read() {
    String key = anyKey();
    long start = System.nanoTime();
    String value = checked.get(key);
    long end = System.nanoTime();
    journal.note(journal.nextId(), Call.read(key, value, start, end), end);
  }

  /** Keys that never repeat show any table that grows with them. */
  private void loadNewKey() {
    endless.get(name + "/" + journal.nextId());
  }

  private void write() {
    long id = journal.nextId();
    String key = anyKey();
    String value = name + "/" + id;
    long start = System.nanoTime();
    AtomicReference<Call> intent = new AtomicReference<>(Call.read(key, null, start, UNFINISHED));
    Consumer<Call> intend =
        call -> {
          intent.set(call);
          journal.note(id, call, UNFINISHED);
        };
    boolean finished = false;
    try {
      int choice = ThreadLocalRandom.current().nextInt(100);
      if (choice < 50) {
        intend.accept(Call.write(key, value, start, UNFINISHED));
        checked.put(key, value);
      } else if (choice < 60) {
        intend.accept(Call.write(key, null, start, UNFINISHED));
        checked.remove(key);
      } else {
        checked.invoke(
            key,
            (entry, unused) -> {
              intend.accept(
                  entry.exists()
                      ? Call.update(key, entry.getValue(), value, start, UNFINISHED)
                      : Call.write(key, value, start, UNFINISHED));
              entry.setValue(value);
              return null;
            });
      }
      finished = true;
      finishedWrites.incrementAndGet();
    } catch (CacheException e) {
      System.err.println(FAILURE + e);
    }
    long now = System.nanoTime();
    Call call = intent.get();
    long end = finished ? now : UNFINISHED;
    journal.note(id, new Call(call.kind(), key, call.read(), call.written(), start, end), now);
  }

  private static String anyKey() {
    double skewed = Math.pow(ThreadLocalRandom.current().nextDouble(), 2);
    return "k" + (int) (KEYS * skewed);
  }
}
