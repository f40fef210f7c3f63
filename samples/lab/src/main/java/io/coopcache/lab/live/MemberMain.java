package io.coopcache.lab.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coopcache.CacheStatistics;
import io.coopcache.CoopCache;
import io.coopcache.CoopCacheManager;
import io.coopcache.GroupStatus;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One member's JVM. It answers each line on its standard input with one line, and ends with that
 * input, so it cannot outlive the lab however the lab ends.
 */
public final class MemberMain {
  static final String OPEN = "open";
  static final String VIEW = "view";
  static final String TALLY = "tally";

  /** Marks answers, since the JVM itself may print on standard output too. */
  static final String ANSWER = "> ";

  static final String OK = "ok";
  static final String WRONG = "wrong";

  /** How far the cache that runs alone may fall behind before the group waits for it. */
  private static final int MAX_BACKLOG = 1_000;

  private final Shelf grouped;
  private final Shelf alone;
  private final ExecutorService aloneThread = Executors.newSingleThreadExecutor();
  private final Semaphore backlog = new Semaphore(MAX_BACKLOG);
  private final AtomicLong aloneStaleReads = new AtomicLong();
  private long requests;

  private MemberMain(String[] settings) {
    Properties all = new Properties();
    Properties cacheOnly = new Properties();
    for (String setting : settings) {
      String[] pair = setting.split("=", 2);
      all.setProperty(pair[0], pair[1]);
      if (setting.startsWith("coopcache.caches.")) {
        cacheOnly.setProperty(pair[0], pair[1]);
      }
    }
    alone = new Shelf("alone", cacheOnly);
    grouped = new Shelf("grouped", all);
  }

  /** Takes the member's settings, each as {@code name=value}. */
  public static void main(String[] settings) throws IOException {
    Thread.setDefaultUncaughtExceptionHandler(MemberMain::die);
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    if (OPEN.equals(in.readLine())) {
      MemberMain member = new MemberMain(settings);
      System.out.println(ANSWER + OK);
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        System.out.println(ANSWER + member.answer(line));
      }
    }
    Runtime.getRuntime().halt(0);
  }

  private static void die(Thread thread, Throwable failure) {
    System.err.print("In " + thread.getName() + ": ");
    failure.printStackTrace(System.err);
    Runtime.getRuntime().halt(1);
  }

  private String answer(String line) {
    return switch (line) {
      case VIEW -> Integer.toString(healthyMembers());
      case TALLY -> tally().toLine();
      default -> serve(Order.parse(line)) ? OK : WRONG;
    };
  }

  private int healthyMembers() {
    CoopCacheManager manager = grouped.cache().getCacheManager().unwrap(CoopCacheManager.class);
    return manager.group().filter(GroupStatus::healthy).map(g -> g.members().size()).orElse(0);
  }

  private boolean serve(Order order) {
    requests++;
    backlog.acquireUninterruptibly();
    aloneThread.execute(
        () -> {
          if (!alone.serve(order)) {
            aloneStaleReads.incrementAndGet();
          }
          backlog.release();
        });
    return grouped.serve(order);
  }

  private Tally tally() {
    CompletableFuture.runAsync(() -> {}, aloneThread).join();
    CacheStatistics statistics = ((CoopCache<?, ?>) grouped.cache()).statistics();
    List<Long> peerHits = statistics.peerHits();
    return new Tally(
        requests,
        statistics.localHits(),
        peerHits.stream().limit(1).mapToLong(Long::longValue).sum(),
        peerHits.stream().skip(1).mapToLong(Long::longValue).sum(),
        grouped.loads(),
        alone.loads(),
        aloneStaleReads.get());
  }
}
