package io.coopcache.internal.replicated;

import static io.coopcache.internal.replicated.Node.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.membership.MemberConfig;
import io.coopcache.internal.membership.Packet;
import io.coopcache.internal.membership.Timing;
import io.coopcache.internal.sim.SimulatedMember;
import io.coopcache.internal.sim.Simulation;
import io.coopcache.internal.store.Room;
import io.coopcache.internal.view.MemberInfo;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;

/** One seeded run of a replicated cache: load and faults, then healing, then agreement. */
final class ReplicatedRun {
  private static final long MILLI = SECOND / 1000;

  private final SplittableRandom random;
  private final Simulation simulation;
  private final List<Node> nodes = new ArrayList<>();
  private final List<Register> registers = new ArrayList<>();
  private final List<Register.Change> clears = new ArrayList<>();
  private final Set<SimulatedMember> cutOff = new HashSet<>();
  private final List<Node> busy = new ArrayList<>();
  private final int size;
  private final boolean needsMajority;
  private final boolean clearing;
  private double loss;
  private boolean underLoad = true;
  private int finishedWrites;
  private int values;

  private ReplicatedRun(long seed) {
    random = new SplittableRandom(seed);
    simulation = new Simulation(seed, this::carry, true);
    size = random.nextInt(2, 6);
    needsMajority = size > 2 && random.nextBoolean();
    clearing = random.nextInt(3) == 0;
    for (int keys = random.nextInt(1, 9); keys > 0; keys--) {
      registers.add(new Register(clears));
    }
  }

  static void run(long seed) {
    try {
      new ReplicatedRun(seed).play();
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError("Seed " + seed + ": " + e.getMessage(), e);
    }
  }

  private void play() {
    for (int i = 0; i < size; i++) {
      join();
    }
    settle();
    nodes.forEach(this::addClients);
    loss = random.nextBoolean() ? 0 : 0.02;
    for (int i = 0; i < 4; i++) {
      // Clients are busy at the start of each second.
      simulation.runFor(2 * SECOND - simulation.now() % SECOND + random.nextLong(60 * MILLI));
      strike(live().get(random.nextInt(size)));
      settle();
    }
    loss = 0;
    underLoad = false;
    assertThat(simulation.runUntil(() -> live().stream().noneMatch(busy::contains), 60 * SECOND))
        .as("every call ends")
        .isTrue();
    simulation.runFor(SECOND);
    settle();
    assertThat(finishedWrites).isPositive();
    for (int key = 0; key < registers.size(); key++) {
      Set<String> held = new HashSet<>();
      for (Node node : live()) {
        String value = Node.text(node.replica.peek(Node.key("k" + key), node.member.now()));
        registers.get(key).onRead(value, registers.get(key).floor(), simulation.now());
        held.add(value);
      }
      assertThat(held).hasSize(1);
    }
  }

  private void strike(Node victim) {
    long length = random.nextLong(random.nextBoolean() ? SECOND : 25 * SECOND);
    switch (random.nextInt(needsMajority ? 7 : 5)) {
      case 0 -> replace(victim.member::crash, length);
      case 1 -> replace(victim.member::leave, length);
      case 2 -> {
        victim.close();
        simulation.runFor(length / 20);
        victim.open();
      }
      case 3 -> {
        // View upon view, so that exchanges are cut short.
        for (int i = 0; i < 8; i++) {
          live().forEach(node -> node.member.run(node.member.protocol().membership()::requestView));
          simulation.runFor(random.nextLong(80 * MILLI));
        }
      }
      case 4 -> {
        victim.member.pause();
        simulation.runFor(length);
        victim.member.resume();
      }
      default -> {
        cutOff.add(victim.member);
        live().stream().filter(unused -> random.nextInt(4) == 0).forEach(n -> cutOff.add(n.member));
        simulation.runFor(length);
        cutOff.clear();
      }
    }
  }

  private void replace(Runnable stop, long gap) {
    stop.run();
    simulation.runFor(1 + gap / 3);
    Node joiner = join();
    simulation.awaitView(60 * SECOND);
    addClients(joiner);
  }

  private void settle() {
    simulation.runFor(2 * SECOND);
    boolean settled =
        simulation.runUntil(
            () -> simulation.hasOneView() && live().stream().allMatch(Node::isInStep), 60 * SECOND);
    assertThat(settled).as("the replicas come into step").isTrue();
  }

  private Node join() {
    int number = nodes.size();
    var info =
        new MemberInfo(
            random.nextLong() | 1,
            random.nextInt(60_000),
            MemberInfo.locationOf("zone" + number % 2),
            "m" + number);
    var config =
        new MemberConfig(info, List.of(), needsMajority ? size / 2 + 1 : 1, Timing.STANDARD);
    nodes.add(new Node(simulation.add(config, random.nextLong(60 * SECOND)), Room.ofEntries(100)));
    return nodes.get(number);
  }

  private void addClients(Node node) {
    for (int i = 0; i < 3; i++) {
      boolean writes = i > 0;
      busy.add(node);
      next(node, writes);
    }
  }

  private void next(Node node, boolean writes) {
    if (!underLoad) {
      busy.remove(node);
      return;
    }
    long phase = simulation.now() % SECOND;
    long pause = random.nextLong(writes ? 10 * MILLI : 2 * MILLI);
    simulation.after(
        pause + (phase < 80 * MILLI ? 0 : Math.min(SECOND - phase, writes ? SECOND : 50 * MILLI)),
        () -> node.member.run(() -> call(node, writes, () -> next(node, writes))));
  }

  private void call(Node node, boolean writes, Runnable done) {
    int key = random.nextInt(registers.size());
    Register register = registers.get(key);
    long start = simulation.now();
    int floor = register.floor();
    if (!writes) {
      node.replica.read(
          Node.key("k" + key),
          answer -> {
            if (answer.failure() == null) {
              register.onRead(Node.text(answer.entry()), floor, start);
            }
            done.run();
          });
    } else if (clearing && random.nextInt(40) == 0) {
      var clear = new Register.Change(null, start);
      clears.add(clear);
      node.replica.clear(
          node.wallClock(),
          answer -> {
            clear.end = answer.failure() == null ? simulation.now() : clear.end;
            done.run();
          });
    } else {
      node.replica.lock(
          Node.key("k" + key), true, 0, lock -> update(node, register, lock, start, done));
    }
  }

  private void update(Node node, Register register, ReplicaLock lock, long start, Runnable done) {
    if (lock.found().failure() != null) {
      done.run();
      return;
    }
    // Under the lock, nothing that has finished by now may be missed.
    register.onRead(Node.text(lock.found().entry()), register.floor(), simulation.now());
    String value = random.nextInt(4) == 0 ? null : "v" + values++;
    Register.Change write = register.begin(value, start);
    lock.commit(
        Node.value(value),
        null,
        node.wallClock(),
        answer -> {
          if (answer.failure() == null) {
            register.end(write, simulation.now());
            finishedWrites++;
          }
          lock.release();
          done.run();
        });
  }

  private void carry(
      SimulatedMember from, SimulatedMember to, Packet unused, LongConsumer deliver) {
    if (cutOff.contains(from) == cutOff.contains(to) && random.nextDouble() >= loss) {
      deliver.accept(random.nextLong(random.nextInt(20) == 0 ? 40 * MILLI : 2 * MILLI));
      if (random.nextInt(50) == 0) {
        deliver.accept(random.nextLong(SECOND));
      }
    }
  }

  private List<Node> live() {
    return nodes.stream().filter(node -> !node.member.isCrashed()).toList();
  }
}
