package io.coopcache.benchmarks.network;

import com.google.common.collect.Lists;
import io.coopcache.benchmarks.harness.ChildJvm;
import io.coopcache.benchmarks.harness.Data;
import io.coopcache.benchmarks.subject.Clustered;
import io.coopcache.benchmarks.subject.Loopback;
import io.coopcache.benchmarks.subject.Provider;
import io.coopcache.benchmarks.subject.Subject;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.slf4j.LoggerFactory;

/**
 * One member's part in the rows across JVMs. It has three caches: one whose entries the other
 * members hold, one that only it writes, and one that all read and write.
 */
final class Participant implements AutoCloseable {
  static final int MEMBERS = 3;
  static final int KEYS_PER_GET_ALL = 100;

  private static final int VALUE_LENGTH = 1024;
  private static final int DRAWS = 1 << 18;
  private static final int BATCH = 500;

  /** The reader has room for this share of the keys, so nearly every read goes to a peer. */
  private static final int KEYS_PER_READER_SLOT = 256;

  /** What a member can be told to do, with a number of callers and an argument. */
  enum Task {
    HOLD,
    SHARE,
    READ_ALL,
    GET,
    GET_ALL,
    PUT,
    MIX,
    PEER_HITS
  }

  private final Provider provider;
  private final int member;
  private final int keys;
  private final Ledger ledger;
  private final Subject<String> remote;
  private final Subject<String> own;
  private final Subject<String> shared;
  private final int[] zipf;
  private final ExecutorService callers = Executors.newCachedThreadPool();
  private final AtomicLong cursor = new AtomicLong();
  private volatile boolean running;

  Participant(Provider provider, int member, int keys, Ledger ledger) {
    this.provider = provider;
    this.member = member;
    this.keys = keys;
    this.ledger = ledger;
    remote =
        provider.create("remote", String.class, member == 0 ? keys / KEYS_PER_READER_SLOT : keys);
    own = provider.create("own", String.class, keys);
    shared = provider.create("shared", String.class, keys);
    zipf = Data.zipf(keys, DRAWS, member);
  }

  /** Arguments: contender, loopback, member, keys, ledger file. */
  public static void main(String[] arguments) {
    try {
      int member = Integer.parseInt(arguments[2]);
      int keys = Integer.parseInt(arguments[3]);
      var provider = Clustered.valueOf(arguments[0]).start(Loopback.parse(arguments[1]), member);
      var participant =
          new Participant(provider, member, keys, new Ledger(Path.of(arguments[4]), keys));
      ChildJvm.answer("started");
      var tasks = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      for (String line = tasks.readLine(); line != null; line = tasks.readLine()) {
        ChildJvm.answer(participant.obey(line).format());
      }
    } catch (Exception e) {
      LoggerFactory.getLogger(Participant.class).error("A member failed", e);
    } finally {
      // Closing would hand copies over to members that are ending too.
      Runtime.getRuntime().halt(0);
    }
  }

  /** The line holds a task, its callers, its milliseconds, and the percentage of writes. */
  Outcome obey(String line) throws InterruptedException, ExecutionException {
    String[] words = line.split(" ", -1);
    int count = Integer.parseInt(words[1]);
    int millis = Integer.parseInt(words[2]);
    return switch (Task.valueOf(words[0])) {
      case HOLD -> fill(remote, index -> member == 1 + index % (MEMBERS - 1));
      case SHARE -> fill(shared, index -> member == index % MEMBERS);
      case READ_ALL -> readAll();
      case GET -> run(count, millis, gets(1));
      case GET_ALL -> run(count, millis, gets(KEYS_PER_GET_ALL));
      case PUT -> run(count, millis, puts());
      case MIX -> run(count, millis, () -> mix(Integer.parseInt(words[3])));
      case PEER_HITS -> new Outcome(remote.peerHits(), 0, 0, 0, 0, 0);
    };
  }

  @Override
  public void close() {
    callers.shutdownNow();
    provider.close();
  }

  private Outcome fill(Subject<String> cache, Predicate<Integer> mine) {
    for (List<Integer> batch : batches()) {
      cache.putAll(
          batch.stream()
              .filter(mine)
              .collect(Collectors.toMap(Data::key, index -> Data.text(0, VALUE_LENGTH))));
    }
    return Outcome.NONE;
  }

  private Outcome readAll() {
    for (List<Integer> batch : batches()) {
      shared.getAll(batch.stream().map(Data::key).collect(Collectors.toSet()));
    }
    return Outcome.NONE;
  }

  private List<List<Integer>> batches() {
    return Lists.partition(IntStream.range(0, keys).boxed().toList(), BATCH);
  }

  private Callable<Outcome> gets(int keysPerCall) {
    Long[] elsewhere =
        Arrays.stream(Data.shuffled(keys))
            .mapToObj(Data::key)
            .filter(key -> !remote.owns(key))
            .toArray(Long[]::new);
    Supplier<Long> next = () -> elsewhere[(int) (cursor.getAndIncrement() % elsewhere.length)];
    if (keysPerCall == 1) {
      return () -> timed(1, next, key -> remote.get(key) == null ? 0 : 1);
    }
    Supplier<Set<Long>> nextSet =
        () -> Stream.generate(next).limit(keysPerCall).collect(Collectors.toSet());
    return () -> timed(keysPerCall, nextSet, set -> remote.getAll(set).size());
  }

  private Callable<Outcome> puts() {
    String value = Data.text(0, VALUE_LENGTH);
    return () ->
        timed(
            0,
            () -> Data.key((int) (cursor.getAndIncrement() % keys)),
            key -> {
              own.put(key, value);
              return 0;
            });
  }

  /** {@code call} gives the number of values that it found. */
  private <T> Outcome timed(int readsPerCall, Supplier<T> arguments, ToIntFunction<T> call) {
    var times = new Histogram(3);
    long found = 0;
    do {
      T argument = arguments.get();
      long start = System.nanoTime();
      found += call.applyAsInt(argument);
      times.recordValue(System.nanoTime() - start);
    } while (running);
    long reads = times.getTotalCount() * readsPerCall;
    return new Outcome(
        times.getTotalCount(), reads, reads - found, 0, 0, times.getValueAtPercentile(50));
  }

  private Outcome mix(int writePercent) {
    var random = ThreadLocalRandom.current();
    int next = random.nextInt(DRAWS);
    long writes = 0;
    long reads = 0;
    long misses = 0;
    long stale = 0;
    do {
      int index = zipf[next++ & (DRAWS - 1)];
      if (random.nextInt(100) < writePercent) {
        Ledger.Ticket ticket = ledger.beginWrite(index);
        shared.put(Data.key(index), Data.text(ticket.number(), VALUE_LENGTH));
        ledger.endWrite(index, ticket);
        writes++;
      } else {
        long oldestAllowed = ledger.oldestAllowed(index);
        String value = shared.get(Data.key(index));
        reads++;
        if (value == null) {
          misses++;
        } else if (Data.numberIn(value) < oldestAllowed) {
          stale++;
        }
      }
    } while (running);
    return new Outcome(reads + writes, reads, misses, stale, 0, 0);
  }

  private Outcome run(int count, int millis, Callable<Outcome> caller)
      throws InterruptedException, ExecutionException {
    running = true;
    long start = System.nanoTime();
    List<Future<Outcome>> started =
        Stream.generate(() -> callers.submit(caller)).limit(count).toList();
    try {
      Thread.sleep(millis);
    } finally {
      running = false;
    }
    Outcome total = Outcome.NONE;
    for (Future<Outcome> each : started) {
      total = total.plus(each.get());
    }
    double perSecond = total.calls() * 1e9 / (double) (System.nanoTime() - start);
    return total.plus(new Outcome(0, 0, 0, 0, perSecond, 0));
  }
}
