package io.coopcache.internal.planner;

import static io.coopcache.internal.planner.PlannedGroup.MEMBERS;
import static io.coopcache.internal.planner.PlannedGroup.SECOND;
import static io.coopcache.internal.planner.PlannedGroup.WINDOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.coopcache.PlannerRound;
import io.coopcache.internal.planner.PlannedGroup.Sent;
import io.coopcache.internal.planner.PlannerMessages.End;
import io.coopcache.internal.planner.PlannerMessages.Reason;
import io.coopcache.internal.planner.PlannerMessages.Verdict;
import io.coopcache.internal.policy.Policies;
import io.coopcache.internal.sim.SimulatedMember;
import io.coopcache.internal.store.Room;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
  private static final Room ROOM = Room.ofEntries(20);
  private static final int KEYS = 200;

  @ParameterizedTest
  @ValueSource(strings = {"amortizing", "greedy"})
  void steadyDemandGetsCheaperByWhatTheRoundsReport(String planner) {
    PlannedGroup group = new PlannedGroup("lru", ROOM, planner);
    double before = steady(group, WINDOW);
    steady(group, 3 * WINDOW);
    double after = steady(group, WINDOW);

    assertThat(after).isLessThan(0.7 * before);
    PlannerRound round = group.lastRound(0);
    assertThat(round.keys()).isEqualTo(KEYS);
    assertThat(round.seenSaving()).isCloseTo(1 - after / before, within(0.05));
    assertThat(round.predictedSaving()).isCloseTo(round.seenSaving(), within(0.05));
  }

  @Test
  void aByteBoundHoldsAndNoReadIsStaleWhileWritesGoOn() {
    double ratio =
        againstNoPlanner(
            Room.ofBytes(10_000),
            group -> {
              group.bytesOfKey = key -> 50 + key * 37 % 900;
              double cost = 0;
              for (int i = 0; i < 6 * WINDOW / 100; i++) {
                group.write(group.anyMember(), group.zipf(KEYS));
                cost += steady(group, 100);
              }
              return cost;
            });

    assertThat(ratio).isLessThan(0.9);
  }

  @Test
  void aShiftEndsThePlanLongBeforeTheWindowDoes() {
    PlannedGroup group = planned();
    assertThat(group.sent(End.class)).noneMatch(end -> end.reason() == Reason.ALARM);

    group.play(200, member -> KEYS + group.zipf(KEYS));

    assertThat(group.sent(End.class)).anyMatch(end -> end.reason() == Reason.ALARM);
    // Each member can fill its room again.
    for (int member = 0; member < MEMBERS; member++) {
      for (int pass = 0; pass < 2; pass++) {
        for (int key = 1000; key < 1020; key++) {
          assertThat(group.read(member, key) == 0).isEqualTo(pass == 1);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {WINDOW / 2, 2 * WINDOW, 4 * WINDOW})
  void shiftingDemandCostsNoMoreThanWithoutAPlanner(int phaseReads) {
    double ratio =
        againstNoPlanner(
            ROOM,
            group -> {
              double cost = 0;
              for (int phase = 0; phase < 8 * WINDOW / phaseReads; phase++) {
                int first = phase * KEYS;
                cost += group.play(phaseReads, member -> first + group.zipf(KEYS));
              }
              return cost;
            });

    assertThat(ratio).isLessThan(1.02);
  }

  @Test
  void demandThatOnlyRecencyPredictsGetsNoPlanAndEverFewerRounds() {
    PlannedGroup group = new PlannedGroup("lru", ROOM, "amortizing");
    int[] reads = {0};

    group.play(20 * WINDOW, member -> reads[0]++ / 50 + group.random.nextInt(10));

    assertThat(group.sent(Verdict.class))
        .isNotEmpty()
        .allMatch(verdict -> verdict.orders() == null);
    assertThat(group.lastRound(0).predictedSaving()).isNegative();
    assertThat(group.planner(0).rounds(group.caches.get(0))).isLessThan(10);
  }

  @Test
  void anIdleCacheSendsNothing() {
    PlannedGroup group = planned();
    group.simulation.runFor(10 * SECOND);
    group.sent.clear();

    group.simulation.runFor(300 * SECOND);

    assertThat(group.sent).isEmpty();
  }

  @Test
  void whenThePlanningMemberDiesTheNextRoundsRunElsewhere() {
    PlannedGroup group = planned();
    SimulatedMember planning = planningMembers(group).get(0);
    planning.crash();
    group.awaitView();
    group.sent.clear();

    steady(group, 4 * WINDOW);

    assertThat(planningMembers(group)).hasSize(1).doesNotContain(planning);
    assertThat(group.lastRound(group.anyMember()).seenSaving()).isGreaterThan(0.1);
  }

  @Test
  void aMemberWithoutTheCacheHoldsUpNoRoundAndIsGivenNothing() {
    PlannedGroup group = new PlannedGroup("lru", ROOM, "amortizing");
    group.join("zone0");
    group.awaitView();

    steady(group, 5 * WINDOW);

    PlannerRound round = group.lastRound(0);
    assertThat(round.seenSaving())
        .isGreaterThan(0.2)
        .isCloseTo(round.predictedSaving(), within(0.05));
  }

  @Test
  void aLargeCacheIsPlannedInRangesAtSeveralMembers() {
    PlannedGroup group = new PlannedGroup("lru", Room.ofEntries(3100), "amortizing");
    for (int key = 0; key < 8000; key++) {
      group.read(key % MEMBERS, key);
    }
    double before = group.play(12_000, member -> group.random.nextInt(8000));
    for (int round = 0; round < 10; round++) {
      assertThat(group.runRound(0)).isPresent();
      group.play(12_000, member -> group.random.nextInt(8000));
    }

    assertThat(
            group.sent(Verdict.class).stream().filter(v -> v.orders() != null).map(Verdict::range))
        .contains(0, 1, 2, 3);
    assertThat(planningMembers(group)).hasSizeGreaterThan(1);
    assertThat(group.play(12_000, member -> group.random.nextInt(8000))).isLessThan(0.7 * before);
  }

  @Test
  void movesKeepToTheirBudget() {
    int bytes = 1 << 20;
    PlannedGroup group = new PlannedGroup("lru", ROOM, "amortizing");
    group.bytesOfKey = key -> bytes;
    for (int key = 0; key < 36; key++) {
      group.read(2 + key % 2, key);
    }
    PlannerRound round = null;
    for (int i = 0; i < 3; i++) {
      for (int read = 0; read < 360; read++) {
        group.read(0, read % 36);
      }
      round = group.runRound(0).orElseThrow();
    }
    assertThat(round.bytes()).isEqualTo((long) round.moves() * bytes).isPositive();

    // Member 1 reads nothing, so all that it holds came by a move.
    List<Long> arrived = new ArrayList<>();
    for (long wait : List.of(SECOND / 10, 30 * SECOND)) {
      group.simulation.runFor(wait);
      arrived.add(group.caches.get(1).store().entries());
    }
    assertThat(arrived.get(0)).isBetween(1L, (long) Mover.MAX_UNDER_WAY);
    assertThat(arrived.get(1)).isGreaterThan(Mover.MAX_UNDER_WAY);
  }

  @Test
  void aRoundRunsWhenAskedButNotWhereThePlannerIsOff() {
    PlannedGroup group = new PlannedGroup("lru", ROOM, "amortizing");
    assertThat(group.runRound(2)).contains(new PlannerRound(0, 0, 0, 0, 0));
    group.read(1, 7);
    assertThat(group.runRound(3).orElseThrow().keys()).isEqualTo(1);

    assertThat(new PlannedGroup("lru", ROOM, "off").runRound(0)).isEmpty();
  }

  @Test
  void aPlanThatIsReadyOnlyAfterItsViewIsDropped() {
    PlannedGroup group = new PlannedGroup("lru", ROOM, "amortizing");
    List<Runnable> late = new ArrayList<>();
    for (SimulatedMember member : group.members) {
      member.member().planner().computeIn(work -> late.add(() -> finish(member, work)));
    }
    assertThat(group.runRound(0)).as("a round that takes too long").isEmpty();
    group.join("zone1");
    group.awaitView();

    assertThat(late).hasSize(1);
    late.get(0).run();
    group.simulation.runFor(SECOND);

    assertThat(group.sent(Verdict.class)).isEmpty();
  }

  @Test
  void aRoundThatCameToNothingDoesNotHoldUpTheNext() {
    PlannedGroup group = new PlannedGroup("lru", ROOM, "amortizing");
    boolean[] accepts = {false};
    Background background = work -> accepts[0] && Background.INLINE.offer(work);
    group.members.forEach(member -> member.member().planner().computeIn(background));
    assertThat(group.runRound(0)).isEmpty();

    accepts[0] = true;

    assertThat(group.runRound(0)).isPresent();
  }

  @Test
  void aCacheThatAllMembersClosedIsForgottenAndCanBePlannedAgain() {
    PlannedGroup group = new PlannedGroup("lru", ROOM, "amortizing");
    for (int round = 0; round < 3; round++) {
      assertThat(group.runRound(0)).isPresent();
    }
    for (int member = 0; member < MEMBERS; member++) {
      group.members.get(member).run(group.caches.get(member)::close);
    }
    group.simulation.runFor(SECOND);
    group.sent.clear();

    group.caches.set(0, group.members.get(0).open("test", ROOM, Policies.create("lru", ROOM)));
    group.planner(0).start(group.caches.get(0), "amortizing");

    assertThat(group.runRound(0)).isPresent();
    assertThat(group.sent(End.class)).isNotEmpty().allMatch(end -> end.window() == 1);
  }

  @Test
  void oneSeedGivesOneHistory() {
    assertThat(steady(planned(), WINDOW)).isEqualTo(steady(planned(), WINDOW));
  }

  private static void finish(SimulatedMember member, Supplier<Runnable> work) {
    member.run(work.get());
  }

  /** A group that has a plan in force. */
  private static PlannedGroup planned() {
    PlannedGroup group = new PlannedGroup("lru", ROOM, "amortizing");
    steady(group, 7 * WINDOW / 2);
    assertThat(group.sent(Verdict.class)).anyMatch(verdict -> verdict.orders() != null);
    return group;
  }

  private static double steady(PlannedGroup group, int reads) {
    return group.play(reads, member -> group.zipf(KEYS));
  }

  private static double againstNoPlanner(Room room, ToDoubleFunction<PlannedGroup> workload) {
    return workload.applyAsDouble(new PlannedGroup("lru", room, "amortizing"))
        / workload.applyAsDouble(new PlannedGroup("lru", room, "off"));
  }

  private static List<SimulatedMember> planningMembers(PlannedGroup group) {
    return group.sent.stream()
        .filter(s -> s.message() instanceof Verdict)
        .map(Sent::from)
        .distinct()
        .toList();
  }
}
