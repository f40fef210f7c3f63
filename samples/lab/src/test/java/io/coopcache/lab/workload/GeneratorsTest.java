package io.coopcache.lab.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import io.coopcache.lab.workload.PaperDemand.Pattern;
import io.coopcache.lab.workload.Request.Op;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GeneratorsTest {
  @Test
  void aMemberWantsOnlyTheObjectsOfItsOwnClusters() {
    PaperDemand demand = new PaperDemand(1, 2, 2, 3, Pattern.ZIPF);
    assertThat(demand.frequencies(1))
        .containsExactly(
            new double[] {0, 0, 2 / 12.0, 1 / 12.0, 6 / 12.0, 3 / 12.0}, within(1e-12));
  }

  @Test
  void thePapersRequestsFollowTheFrequenciesOfTheBusyMembers() {
    PaperDemand demand = new PaperDemand(2, 3, 4, 0.75, Pattern.ZIPF);
    double[][] seen = new double[3][demand.keys()];
    demand.workload(150_000, 3, 1).forEach(r -> seen[(int) r.client()][r.key()] += 3 / 150_000.0);
    for (int client = 0; client < 3; client++) {
      assertThat(seen[client]).containsExactly(demand.frequencies(3 * client), within(0.007));
    }
  }

  @Test
  void zipfHasTheSkewAndTheWritesAskedFor() {
    List<Request> requests = play(new ZipfWorkload(50_000, 3, 1, 0.3, 0, 0, 1));
    assertThat(counts(requests).count(0) / 50_000.0).isCloseTo(6 / 11.0, within(0.01));
    assertThat(requests.stream().filter(r -> r.op() == Op.PUT).count() / 50_000.0)
        .isCloseTo(0.3, within(0.01));
  }

  @Test
  void aShiftMakesOtherKeysPopular() {
    List<Request> requests = play(new ZipfWorkload(10_000, 1000, 1, 0, 1, 0, 1));
    assertThat(hottest(requests.subList(0, 5000))).isZero();
    assertThat(hottest(requests.subList(5000, 10_000))).isNotZero();
  }

  @Test
  void scansReadEachOfTheirKeysOnce() {
    Workload workload = new ZipfWorkload(10_000, 100, 1, 0, 0, 0.2, 1);
    assertThat(play(workload).stream().map(Request::key).filter(key -> key >= 100))
        .hasSize(2000)
        .doesNotHaveDuplicates()
        .allMatch(key -> key < workload.keys());
  }

  private static int hottest(List<Request> requests) {
    return Multisets.copyHighestCountFirst(counts(requests)).iterator().next();
  }

  private static Multiset<Integer> counts(List<Request> requests) {
    return HashMultiset.create(requests.stream().map(Request::key).toList());
  }

  private static List<Request> play(Workload workload) {
    List<Request> requests = new ArrayList<>();
    workload.forEach(requests::add);
    return requests;
  }
}
