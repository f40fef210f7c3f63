package io.coopcache.internal.protocol;

import static io.coopcache.internal.protocol.TestGroup.SECOND;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.coopcache.internal.membership.MemberConfig;
import io.coopcache.internal.membership.Timing;
import io.coopcache.internal.policy.Policies;
import io.coopcache.internal.sim.Call;
import io.coopcache.internal.sim.Checker;
import io.coopcache.internal.sim.SimulatedMember;
import io.coopcache.internal.sim.Simulation;
import io.coopcache.internal.store.Room;
import io.coopcache.internal.view.MemberInfo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;

/** One seeded run: a group under load and faults, then healed, then held to the promises. */
public final class FaultRun {
  private static final List<String> POLICIES =
      List.of(
          "adaptive",
          "greedy-dual",
          "hrc-greedy-dual",
          "adc",
          "dump-and-clear",
          "en-route",
          "gdsf",
          "lru",
          "lfu",
          "adaptive",
          "hrc-greedy-dual");
  private static final List<List<String>> LAYOUTS =
      List.of(
          List.of(""),
          List.of("a", "b"),
          List.of("a", "b", "c"),
          List.of("x/a", "x/a", "x/b", "y/a"),
          List.of("x/a", "x", "y/a/1", "y/a", ""));

  enum Weather {
    /** Delays and repeats, with room for all: nothing may fail, vanish or be loaded twice. */
    CALM,
    /** Loss, joins, leaves and crashes, and pauses of one member at a time. */
    CHURN,
    /** Also any cuts and pauses, with min-members above half. */
    QUORUM,
    /** A two-way split with the default min-members. Reads count again after the merge. */
    SPLIT
  }

  final SplittableRandom random;
  final Simulation simulation;
  final List<Call> history = new ArrayList<>();
  final Map<String, Long> expiries = new HashMap<>();
  final int keys;
  final int writePercent;
  final long burstPeriod;

  private final Weather weather;
  private final FaultyNetwork network;
  private final int size;
  private final String policy;
  private final Room room;
  private final List<String> layout;
  private final Map<SimulatedMember, GroupCache> caches = new LinkedHashMap<>();
  private final List<FaultClient> clients = new ArrayList<>();
  private final List<Set<String>> heard = new ArrayList<>();
  private final Set<String> existing = new HashSet<>();
  private final Set<String> loaded = new HashSet<>();
  private boolean underLoad = true;
  private long splitUntil = -1;
  private int values;

  private FaultRun(long seed) {
    random = new SplittableRandom(seed);
    weather =
        pick(
            List.of(
                Weather.CALM,
                Weather.CHURN,
                Weather.CHURN,
                Weather.QUORUM,
                Weather.QUORUM,
                Weather.SPLIT));
    network = new FaultyNetwork(random.split());
    simulation = new Simulation(seed, network, true);
    size = random.nextInt(2, 8);
    policy = pick(POLICIES);
    layout = pick(LAYOUTS);
    keys = pick(List.of(1, 3, 6, 12));
    writePercent = pick(List.of(5, 20, 50));
    burstPeriod = pick(List.of(SECOND / 2, SECOND));
    int slots = random.nextInt(1, 5);
    room =
        isCalm()
            ? Room.ofEntries(100)
            : random.nextBoolean() ? Room.ofEntries(slots) : Room.ofBytes(30L * slots);
  }

  /** Returns the history, or throws an AssertionError that names the seed. */
  public static List<Call> run(long seed) {
    FaultRun run = new FaultRun(seed);
    try {
      run.play();
      return run.history;
    } catch (RuntimeException | AssertionError e) {
      String setting =
          run.weather + ", " + run.size + " members, " + run.policy + ", " + run.layout;
      throw new AssertionError("Seed " + seed + " (" + setting + "): " + e.getMessage(), e);
    }
  }

  private void play() {
    for (int i = 0; i < size; i++) {
      join();
    }
    simulation.awaitView(15 * SECOND);
    simulation.runFor(SECOND / 10);
    caches.forEach(this::addClients);
    network.worsen(weather == Weather.CHURN || weather == Weather.QUORUM);
    for (int i = 0; i < 4; i++) {
      simulation.runFor(
          random.nextLong(2 * SECOND) / burstPeriod * burstPeriod
              + burstPeriod
              - simulation.now() % burstPeriod
              + random.nextLong(SECOND / 10));
      strike();
    }
    heal();
    simulation.runFor(2 * SECOND);
    underLoad = false;
    boolean drained =
        simulation.runUntil(() -> clients.stream().noneMatch(FaultClient::isStuck), 120 * SECOND);
    clients.stream().map(FaultClient::unfinished).filter(Objects::nonNull).forEach(history::add);
    Checker.check(history);
    require(drained, "A call never ended");
    simulation.runFor(9 * SECOND);
    checkProgress();
    DirectoryAudit.check(live().stream().map(caches::get).toList());
  }

  private void strike() {
    SimulatedMember victim = pick(live());
    long length = random.nextLong(pick(List.of(SECOND, 6 * SECOND, 12 * SECOND)));
    switch (weather) {
      case CALM -> {}
      case SPLIT -> split(length + 3 * SECOND);
      case CHURN, QUORUM -> {
        switch (random.nextInt(weather == Weather.CHURN ? 4 : 8)) {
          case 0 -> replace(victim, victim::crash);
          case 1 ->
              replace(victim, () -> victim.run(() -> caches.get(victim).handOver(victim::leave)));
          case 2 -> victim.run(() -> victim.protocol().membership().requestView());
          case 3 -> {
            victim.pause();
            simulation.runFor(length);
            if (length > 8 * SECOND && weather == Weather.CHURN && random.nextBoolean()) {
              outlive(victim);
            }
            victim.resume();
          }
          case 4 -> {
            victim.pause();
            simulation.after(length, victim::resume);
          }
          default -> cutAtRandom(length);
        }
      }
    }
  }

  private void replace(SimulatedMember victim, Runnable stop) {
    stop.run();
    simulation.runUntil(victim::isCrashed, 30 * SECOND);
    victim.crash();
    simulation.runFor(random.nextLong(pick(List.of(SECOND / 10, 7 * SECOND))));
    SimulatedMember joiner = join();
    if (weather == Weather.CHURN) {
      // As getCacheManager does. Two faults at once could leave a minority that carries on alone.
      simulation.awaitView(30 * SECOND);
    }
    addClients(joiner, caches.get(joiner));
  }

  /** The others die before the paused member wakes, so nobody tells it what it missed. */
  private void outlive(SimulatedMember sleeper) {
    live().stream().filter(member -> member != sleeper).forEach(SimulatedMember::crash);
    sleeper.resume();
    simulation.runFor(8 * SECOND);
    SimulatedMember joiner = join();
    simulation.awaitView(30 * SECOND);
    addClients(joiner, caches.get(joiner));
  }

  private void cutAtRandom(long length) {
    int style = random.nextInt(3);
    Set<SimulatedMember> side = side();
    for (SimulatedMember from : live()) {
      for (SimulatedMember to : live()) {
        boolean across = side.contains(from) != side.contains(to);
        if (style == 0
            ? across
            : style == 1 ? across && side.contains(from) : random.nextInt(5) == 0) {
          network.cut(from, to);
        }
      }
    }
    simulation.after(length + 2 * SECOND, network::reconnect);
    simulation.runFor(random.nextLong(length + 1));
  }

  private void split(long length) {
    splitUntil = Long.MAX_VALUE;
    Set<SimulatedMember> side = side();
    for (SimulatedMember from : live()) {
      live().stream()
          .filter(to -> side.contains(from) != side.contains(to))
          .forEach(to -> network.cut(from, to));
    }
    simulation.runFor(length);
    network.reconnect();
    // Sides that were about to drop each other still may.
    simulation.runFor(2 * SECOND);
    simulation.awaitView(10 * SECOND);
    splitUntil = simulation.now();
  }

  private Set<SimulatedMember> side() {
    Set<SimulatedMember> side = new HashSet<>(List.of(pick(live())));
    live().stream().filter(unused -> random.nextInt(3) == 0).forEach(side::add);
    return side;
  }

  private void heal() {
    network.heal();
    live().forEach(SimulatedMember::resume);
    simulation.awaitView(30 * SECOND);
  }

  private SimulatedMember join() {
    int number = caches.size();
    // Wall clocks differ by up to a minute, and monotonic clocks by anything.
    MemberInfo info =
        new MemberInfo(
            random.nextLong() | 1,
            simulation.now() / 1_000_000 + random.nextInt(60_000),
            MemberInfo.locationOf(layout.get(number % layout.size())),
            "m" + number);
    int minMembers = weather == Weather.QUORUM ? size / 2 + 1 : 1;
    SimulatedMember member =
        simulation.add(
            new MemberConfig(info, List.of(), minMembers, Timing.STANDARD),
            random.nextLong(1000 * SECOND));
    Set<String> events = new LinkedHashSet<>();
    GroupCache cache = member.open("faults", room, Policies.create(policy, room), listener(events));
    member.run(() -> member.member().planner().start(cache, "amortizing"));
    caches.put(member, cache);
    if (random.nextInt(3) == 0) {
      heard.add(events);
      member.run(() -> cache.listen(true, unused -> {}));
    }
    return member;
  }

  private static CacheObserver listener(Set<String> events) {
    Set<String> replaced = new HashSet<>();
    return new CacheObserver() {
      @Override
      public void onEvent(Key key, byte[] event, Runnable done) {
        String[] change = new String(event, UTF_8).split(" ", -1);
        require(events.add(change[1]), "A listener heard twice of " + change[1]);
        require(
            !replaced.contains(change[1]),
            "A listener heard of " + change[1] + " after its replacement");
        replaced.add(change[0]);
        done.run();
      }
    };
  }

  private void addClients(SimulatedMember member, GroupCache cache) {
    for (int i = random.nextInt(1, 4); i > 0; i--) {
      clients.add(new FaultClient(this, member, cache, clients.size() + 1));
    }
  }

  private void checkProgress() {
    for (SimulatedMember writer : live()) {
      String value = newValue();
      List<Object> results = new ArrayList<>();
      writer.run(
          () ->
              caches
                  .get(writer)
                  .write(TestGroup.key("k0"), TestGroup.value(value), 0, results::add));
      simulation.runFor(SECOND / 10);
      SimulatedMember reader = pick(live());
      reader.run(
          () ->
              caches
                  .get(reader)
                  .get(TestGroup.key("k0"), false, read -> results.add(TestGroup.text(read))));
      simulation.runFor(SECOND / 10);
      require(
          results.size() == 2 && value.equals(results.get(1)),
          "After healing, a put and a get gave " + results);
    }
    simulation.runFor(SECOND);
  }

  void onRead(String key, Read read, long start, boolean mustExist) {
    String value = TestGroup.text(read);
    require(
        value != null || !mustExist,
        "A read of " + key + " in a healthy group was " + read.status());
    boolean fromLoader = read.status() == Read.Status.LOADED;
    require(
        fromLoader || start <= expiries.getOrDefault(value, Long.MAX_VALUE),
        "Read " + value + " after it had expired");
    if (!wasSplitSince(start)) {
      history.add(Call.read(key, value, start, simulation.now()));
    }
    for (GroupCache cache : caches.values()) {
      require(
          cache.store().entries() <= room.maxEntries() && cache.store().bytes() <= room.maxBytes(),
          "A store is over its bound");
    }
  }

  void onLoad(String key, boolean mustExist) {
    // These policies keep every value that they load.
    boolean keeps = List.of("greedy-dual", "hrc-greedy-dual", "lru").contains(policy);
    require(
        !mustExist && (loaded.add(key) || !isCalm() || !keeps),
        "A healthy group loaded " + key + " in vain");
  }

  void onCommit(String value, Written written) {
    require(
        !isCalm()
            || written.failure() != null
            || heard.stream().allMatch(events -> events.contains(value)),
        "A listener missed " + value);
  }

  void onWritten(Written written) {
    require(
        written.failure() == null || !isCalm(),
        "A write failed in a healthy group: " + written.failure());
  }

  void onFinished(Call call) {
    history.add(call);
    if (call.written() != null) {
      existing.add(call.key());
    }
  }

  boolean mustExist(String key) {
    return isCalm() && existing.contains(key);
  }

  boolean wasSplitSince(long start) {
    return start <= splitUntil;
  }

  boolean isCalm() {
    return weather == Weather.CALM;
  }

  boolean isLoaded() {
    return underLoad;
  }

  String newValue() {
    return "v" + values++;
  }

  private List<SimulatedMember> live() {
    return caches.keySet().stream().filter(member -> !member.isCrashed()).toList();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }
}
