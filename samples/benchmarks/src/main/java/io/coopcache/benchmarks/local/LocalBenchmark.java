package io.coopcache.benchmarks.local;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import io.coopcache.benchmarks.harness.Data;
import io.coopcache.benchmarks.subject.Local;
import io.coopcache.benchmarks.subject.Provider;
import io.coopcache.benchmarks.subject.Subject;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/** The operations that JMH times. Public for its generated code, and so for its command line. */
@SuppressWarnings("NullAway.Init")
public class LocalBenchmark {
  private static final int DRAWS = 1 << 18;
  private static final int TEXT_LENGTH = 100;

  /** The kinds of value. */
  public enum Values {
    TEXT(String.class),
    OBJECT(Order.class);

    private final Class<?> type;

    Values(Class<?> type) {
      this.type = type;
    }

    Object make(int index) {
      return switch (this) {
        case TEXT -> Data.text(index, TEXT_LENGTH);
        case OBJECT -> new Order(index);
      };
    }
  }

  /** A cache that holds all of its keys. */
  @State(Scope.Benchmark)
  public static class Filled {
    @Param("ALONE")
    public String contender;

    @Param("TEXT")
    public Values values;

    @Param("65536")
    public int entries;

    Provider provider;
    Subject<Object> cache;
    Long[] keys;
    Object value;

    @Setup
    @SuppressWarnings("unchecked") // Only values of that type are put.
    public void fill() {
      provider = Local.valueOf(contender).start();
      // Some peers split their room into segments, and evict before all of it is taken.
      cache = (Subject<Object>) provider.create("local", values.type, entries + entries / 8);
      Map<Long, Object> batch = new LinkedHashMap<>();
      for (int i = 0; i < entries; i++) {
        batch.put(Data.key(i), values.make(i));
        if (batch.size() == 1_000 || i == entries - 1) {
          cache.putAll(batch);
          batch.clear();
        }
      }
      keys = IntStream.range(0, entries).mapToObj(Data::key).toArray(Long[]::new);
      value = values.make(0);
      for (Long key : keys) {
        checkState(cache.get(key) != null, "%s lost a key", contender);
      }
      // Leaves every contender's entries where a long-running JVM would have them.
      System.gc();
    }

    @TearDown
    public void close() {
      provider.close();
    }
  }

  /** One thread's keys. */
  @State(Scope.Thread)
  public static class Caller {
    Long[] drawn;
    int next;
    int unseen;

    @Setup
    public void draw(Filled filled, ThreadParams thread) {
      int[] indexes = Data.zipf(filled.entries, DRAWS, thread.getThreadIndex());
      drawn = Arrays.stream(indexes).mapToObj(i -> filled.keys[i]).toArray(Long[]::new);
      unseen = filled.entries;
    }

    Long nextKey() {
      return drawn[next++ & (DRAWS - 1)];
    }
  }

  @Benchmark
  public Object hit(Filled filled, Caller caller) {
    return requireNonNull(filled.cache.get(caller.nextKey()), "a miss");
  }

  /** Three reads to a put. */
  @Benchmark
  public @Nullable Object mixed(Filled filled, Caller caller) {
    Long key = caller.nextKey();
    if ((caller.next & 3) != 0) {
      return filled.cache.get(key);
    }
    filled.cache.put(key, filled.value);
    return null;
  }

  /** Every key is new, and follows the last. For one thread. */
  @Benchmark
  public void evict(Filled filled, Caller caller) {
    filled.cache.put(Data.key(caller.unseen++), filled.value);
  }

  /** The same with keys far apart, so that no table gains from keeping neighbours together. */
  @Benchmark
  public void evictScattered(Filled filled, Caller caller) {
    filled.cache.put(caller.unseen++ * 0x9E3779B97F4A7C15L, filled.value);
  }
}
