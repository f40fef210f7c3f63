package io.coopcache.lab.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.coopcache.internal.store.Room;
import io.coopcache.lab.cost.Lookup;
import io.coopcache.lab.cost.Result;
import io.coopcache.lab.cost.Scenario;
import io.coopcache.lab.topology.Topologies;
import io.coopcache.lab.topology.Topology;
import io.coopcache.lab.workload.Request;
import io.coopcache.lab.workload.Request.Op;
import io.coopcache.lab.workload.Workload;
import io.coopcache.lab.workload.ZipfWorkload;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  private static final Room ROOMY = Room.ofEntries(100);
  private static final Topology PAIR = Topologies.flat(2, 1, 10);

  /** Fewer than five requests, so that none warms up. */
  private record Script(List<Request> all) implements Workload {
    @Override
    public String name() {
      return "script";
    }

    @Override
    public long requests() {
      return all.size();
    }

    @Override
    public int keys() {
      return 1;
    }

    @Override
    public void forEach(Consumer<Request> action) {
      all.forEach(action);
    }
  }

  @Test
  void freeLookupsChargeOnlyTheOriginOrTheHolder() {
    // A load, a local hit, a hit in the zone and a hit across zones.
    Result result = run("lru", Topologies.zones(), Lookup.FREE, get(0), get(0), get(1), get(4));
    assertThat(result.meanCost()).isCloseTo((10 + 0 + 0.25 + 1) / 4, within(1e-9));
    assertThat(List.of(result.localShare(), result.peerShare(), result.loadShare()))
        .containsExactly(0.25, 0.5, 0.25);
    assertThat(result.byteHitRate()).isEqualTo(0.75);
    assertThat(result.p99Cost()).isEqualTo(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lru", "partitioned"})
  void aMissPaysForTheTripToTheKeysHome(String policy) {
    Result first = run(policy, PAIR, Lookup.PAID, get(0));
    Result second = run(policy, PAIR, Lookup.PAID, get(1));
    assertThat(List.of(first.meanCost(), second.meanCost())).containsExactlyInAnyOrder(10.0, 11.0);
    assertThat(Math.min(first.messages(), second.messages())).isZero();
    assertThat(Math.max(first.messages(), second.messages())).isGreaterThanOrEqualTo(2);
  }

  @Test
  void aLocalHitCostsOneInThePapersTree() {
    Result result = run("lru", Topologies.paper(2, 2, 4, 1), Lookup.FREE, get(0), get(0), get(1));
    assertThat(result.meanCost()).isEqualTo((64 + 1 + 4) / 3.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lru", "isolated", "partitioned", "near-cache"})
  void aRemoveMakesTheNextReadLoadAtTheTracesCost(String policy) {
    Request remove = new Request(1, Op.REMOVE, 0, Request.UNKNOWN, Request.UNKNOWN);
    Request costly = new Request(0, Op.GET, 0, Request.UNKNOWN, 700);
    Result result = run(policy, PAIR, Lookup.FREE, get(0), remove, costly);
    assertThat(result.loads()).isEqualTo(2);
    assertThat(result.p99Cost()).isEqualTo(700);
  }

  @Test
  void aWritePaysForInvalidatingAPeer() {
    Request put = new Request(1, Op.PUT, 0, Request.UNKNOWN, Request.UNKNOWN);
    Result result = run("lru", PAIR, Lookup.FREE, get(0), put, get(0));
    assertThat(result.meanCost() * 3).isGreaterThanOrEqualTo(10 + 1 + 1);
    assertThat(result.loads()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lru", "isolated", "partitioned"})
  void aByteBoundHoldsAsManyValuesAsFit(String policy) {
    Workload zipf = ZipfWorkload.steady(5000, 500, 0.9, 1);
    Result entries = Replay.run(scenario(zipf, Room.ofEntries(20), 1), policy);
    Result bytes = Replay.run(scenario(zipf, Room.ofBytes(20 * Request.ASSUMED_BYTES), 1), policy);
    assertThat(bytes.loadShare()).isCloseTo(entries.loadShare(), within(0.03));
    assertThat(bytes.requests()).isEqualTo(4000);
  }

  static List<String> contenders() {
    return Contenders.resolve(List.of("all", "lce", "prob", "lcd"));
  }

  @ParameterizedTest
  @MethodSource("contenders")
  void oneSeedGivesOneResultOnAnyThread(String policy) {
    Workload zipf = new ZipfWorkload(3000, 600, 0.7, 0.05, 1, 0.1, 1);
    Batch batch = new Batch();
    batch.add(scenario(zipf, Room.ofEntries(20), 7), policy);
    assertThat(batch.run(new PrintWriter(Writer.nullWriter())))
        .containsExactly(Replay.run(scenario(zipf, Room.ofEntries(20), 7), policy));
  }

  @Test
  void caffeinesChanceAdmissionsFollowTheSeed() {
    Workload zipf = ZipfWorkload.steady(40_000, 200, 1, 1);
    Result first = Replay.run(scenario(zipf, Room.ofEntries(50), 1), "isolated");
    assertThat(Replay.run(scenario(zipf, Room.ofEntries(50), 1), "isolated")).isEqualTo(first);
    assertThat(Replay.run(scenario(zipf, Room.ofEntries(50), 2), "isolated")).isNotEqualTo(first);
  }

  @Test
  void aBackupCostsRoomAndTheBestLayoutBeatsTheFixedOnes() {
    Scenario scenario = scenario(ZipfWorkload.steady(10_000, 1000, 0.9, 1), Room.ofEntries(30), 1);
    assertThat(
            List.of("best-layout", "partitioned", "partitioned-backup").stream()
                .map(layout -> Replay.run(scenario, layout).meanCost())
                .toList())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  private static Scenario scenario(Workload workload, Room room, long seed) {
    return new Scenario(workload, Topologies.zones(), room, Lookup.PAID, "amortizing", seed);
  }

  private static Result run(String policy, Topology topology, Lookup lookup, Request... requests) {
    Workload script = new Script(List.of(requests));
    return Replay.run(new Scenario(script, topology, ROOMY, lookup, "off", 1), policy);
  }

  private static Request get(int client) {
    return Request.get(client, 0);
  }
}
