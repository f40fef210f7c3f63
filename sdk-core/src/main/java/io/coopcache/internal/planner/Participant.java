package io.coopcache.internal.planner;

import io.coopcache.PlannerRound;
import io.coopcache.internal.planner.PlannerMessages.Due;
import io.coopcache.internal.planner.PlannerMessages.End;
import io.coopcache.internal.planner.PlannerMessages.Offer;
import io.coopcache.internal.planner.PlannerMessages.Reason;
import io.coopcache.internal.planner.PlannerMessages.Verdict;
import io.coopcache.internal.protocol.CacheWatcher;
import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.HeldCopy;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Protocol;
import io.coopcache.internal.protocol.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One open cache's part in the rounds: counts its requests, says when a window is full, and obeys.
 */
final class Participant implements CacheWatcher {
  /** However fast requests come, a window lasts this long. */
  static final long MIN_WINDOW_NANOS = TimeUnit.SECONDS.toNanos(5);

  // A window is full when one member has seen the most that these three ask for.
  private static final int REQUESTS_PER_COPY = 8;
  private static final int MIN_MEMBER_REQUESTS = 256;
  private static final int MIN_GROUP_REQUESTS = 6_000;

  /** A plan that no verdict has renewed for this many windows lapses. */
  private static final int LAPSE_WINDOWS = 3;

  /** Callers that may wait for a round. Further ones get none. */
  private static final int MAX_WAITERS = 1024;

  private final Protocol protocol;
  private final GroupCache cache;
  private final boolean refines;
  private final Collector collector;
  private final Follower follower;
  private final List<Waiter> waiters = new ArrayList<>();

  private long window = 1;
  private long startedAt;
  private long reads;
  private long newCopies;
  private boolean dueSent;
  private int windowsUnrenewed;

  /** Verdicts of this window and earlier ones are void. */
  private long releasedAt;

  private int verdictsAwaited;
  private Outcome outcome = Outcome.NOTHING;
  private long rounds;
  private @Nullable PlannerRound lastRound;

  private record Waiter(long deadline, Consumer<@Nullable PlannerRound> done) {}

  Participant(Protocol protocol, GroupCache cache, boolean refines, Mover mover) {
    this.protocol = protocol;
    this.cache = cache;
    this.refines = refines;
    collector = new Collector(cache);
    follower = new Follower(protocol, cache, mover);
    startedAt = protocol.now();
  }

  @Override
  public void onHits(HeldCopy copy, int count) {
    Frequencies table = collector.tableOf(copy.key());
    if (table != null) {
      table.onFound(
          Ranges.idOf(copy.keyHash()), count, 0, Math.max(1, copy.bytes), copy.loadCost());
    }
    onReads(copy.key(), count, 0);
  }

  @Override
  public void onFound(Key key, Value value, float cost) {
    Frequencies table = collector.tableOf(key);
    if (table != null) {
      table.onFound(Ranges.idOf(key.hash()), 1, cost, Math.max(1, value.bytes()), value.loadCost());
    }
    onReads(key, 1, cost);
  }

  @Override
  public void onMiss(Key key) {
    Frequencies table = collector.tableOf(key);
    if (table != null) {
      table.onMiss(Ranges.idOf(key.hash()));
    }
    onReads(key, 1, Double.POSITIVE_INFINITY);
  }

  @Override
  public void onChange(Key key, @Nullable Value value) {
    Frequencies table = collector.tableOf(key);
    if (table != null) {
      int bytes = value == null ? 0 : Math.max(1, value.bytes());
      table.onWrite(Ranges.idOf(key.hash()), bytes, value == null ? 0 : value.loadCost());
    }
  }

  @Override
  public boolean wants(Key key) {
    return follower.wants(key);
  }

  @Override
  public void onKept(HeldCopy copy) {
    follower.onCopy(copy);
    newCopies++;
    checkWindow();
  }

  private void onReads(Key key, int count, double cost) {
    reads += count;
    if (follower.onReads(key, count, cost)) {
      releasedAt = window;
      // Not at once: the store may be in the middle of making room.
      protocol.later(this::raiseAlarm);
    }
    checkWindow();
  }

  private void raiseAlarm() {
    if (follower.hasPlan()) {
      follower.releaseAll();
      send(Reason.ALARM);
    }
  }

  private void checkWindow() {
    if (!dueSent && hasLasted(1)) {
      dueSent = true;
      protocol.later(() -> send(Reason.FULL));
    }
  }

  private boolean hasLasted(int windows) {
    long least =
        Math.max(MIN_MEMBER_REQUESTS, MIN_GROUP_REQUESTS / Math.max(1, protocol.view().size()));
    long requests = Math.max(least, REQUESTS_PER_COPY * cache.store().entries());
    return Math.max(reads, newCopies) >= windows * requests
        && protocol.now() - startedAt >= windows * MIN_WINDOW_NANOS;
  }

  private void send(Reason reason) {
    if (protocol.view().size() > 1) {
      int pacer = protocol.tree().rootHome(Ranges.treeHash(cache.id(), Ranges.PROBE));
      protocol.send(pacer, new Due(cache.id(), window, reason, refines));
    }
  }

  /** Joins the rounds of a view that has had some. */
  void resume(End latest) {
    window = latest.window() + 1;
    releasedAt = latest.window();
    collector.watch(latest.ranges(), latest.watched());
    follower.keepOnly(0, latest.ranges());
  }

  /** Returns the summaries to send, by range. */
  List<Summary> onEnd(End end) {
    // The hits that this brings in belong to the window that ends.
    dueSent = true;
    List<Summary> summaries = collector.endWindow(end, protocol.self());
    windowsUnrenewed++;
    follower.keepOnly(windowsUnrenewed >= LAPSE_WINDOWS ? 0 : end.planned(), end.ranges());
    window = end.window() + 1;
    startedAt = protocol.now();
    reads = 0;
    newCopies = 0;
    dueSent = false;
    verdictsAwaited = end.planned();
    outcome = Outcome.NOTHING;
    if (end.planned() == 0 && !waiters.isEmpty()) {
      send(Reason.ASKED);
    }
    return summaries;
  }

  void onVerdict(Verdict verdict) {
    if (verdict.window() != window - 1) {
      return;
    }
    windowsUnrenewed = 0;
    Orders orders = verdict.window() > releasedAt ? verdict.orders() : null;
    follower.follow(verdict.range(), orders, collector.takeReported(verdict.range()));
    outcome = outcome.plus(verdict.outcome());
    if (--verdictsAwaited == 0) {
      lastRound = outcome.toRound();
      rounds++;
      answerWaiters(lastRound);
    }
  }

  void onOffer(Offer offer) {
    follower.onOffer(offer);
  }

  void runRound(Consumer<@Nullable PlannerRound> done) {
    if (protocol.view().size() <= 1 || waiters.size() == MAX_WAITERS) {
      done.accept(null);
      return;
    }
    waiters.add(new Waiter(protocol.now() + protocol.timing().write(), done));
    if (verdictsAwaited <= 0 && waiters.size() == 1 && protocol.isServing()) {
      send(Reason.ASKED);
    }
  }

  void tick(long now) {
    if (!waiters.isEmpty() && waiters.get(0).deadline() <= now) {
      // The round has come to nothing, so the next caller must not wait for it.
      verdictsAwaited = 0;
      answerWaiters(null);
    }
    checkWindow();
    if (follower.hasPlan() && hasLasted(LAPSE_WINDOWS)) {
      follower.releaseAll();
    }
  }

  /** The plan was for other members. What was counted still holds. */
  void onView() {
    follower.releaseAll();
    window = 1;
    releasedAt = 0;
    dueSent = false;
    verdictsAwaited = 0;
  }

  void onServing() {
    if (protocol.view().size() == 1) {
      answerWaiters(null);
    } else if (!waiters.isEmpty()) {
      send(Reason.ASKED);
    }
  }

  void close() {
    follower.releaseAll();
    answerWaiters(null);
  }

  long rounds() {
    return rounds;
  }

  @Nullable PlannerRound lastRound() {
    return lastRound;
  }

  private void answerWaiters(@Nullable PlannerRound round) {
    while (!waiters.isEmpty()) {
      waiters.remove(0).done().accept(round);
    }
  }
}
