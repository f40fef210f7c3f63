package io.coopcache.lab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopologiesTest {
  @TempDir Path folder;

  @Test
  void membersAreAsFarApartAsTheirSmallestCluster() {
    Topology regions = Topologies.regions();
    assertThat(IntStream.of(0, 2, 3, 9).mapToObj(other -> regions.roundTrip(0, other)))
        .containsExactly(0.0, 0.25, 1.0, 30.0);
  }

  @Test
  void onlyBusyMembersServeClients() {
    assertThat(IntStream.range(0, 4).mapToObj(Topologies.zonesIdle()::memberOf))
        .containsExactly(0, 4, 8, 0);
  }

  @Test
  void inThePetersenGraphStrangersShareOneNeighbourAndNeighboursNone() {
    Topology petersen = Topologies.petersen();
    for (int a = 0; a < 10; a++) {
      assertThat(neighbours(petersen, a)).hasSize(3);
      for (int b = 0; b < a; b++) {
        assertThat(neighbours(petersen, a).stream().filter(neighbours(petersen, b)::contains))
            .hasSize(petersen.roundTrip(a, b) == 1 ? 0 : 1);
      }
    }
  }

  @Test
  void aFileGivesMembersDistancesAndTheOrigin() throws IOException {
    Topology topology =
        read(
            """
            # production
            Distances = 250us, 1ms, 30 ms
            origin: 0.1s
            eu/a = 1 + 1 idle
            eu/b = 1   # small
            us/a = 2 idle
            """);
    assertThat(IntStream.range(0, topology.size()).mapToObj(m -> topology.roundTrip(0, m)))
        .containsExactly(0.0, 0.25, 1.0, 30.0, 30.0);
    assertThat(IntStream.range(0, 3).mapToObj(topology::memberOf)).containsExactly(0, 2, 0);
    assertThat(topology.originCost()).isEqualTo(100);
  }

  @Test
  void aSingleZoneNeedsOneDistance() throws IOException {
    assertThat(read("distances=1ms\norigin=5ms\neu/a=3").roundTrip(0, 2)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "distances=1ms,2ms;origin=5;a=1 | line 2: expected a time",
        "distances=1ms,2ms;orign=5ms;a=1 | line 2: \"orign\" is not distances or origin",
        "distances=1ms,2ms;origin=5ms;a=1;a=2 | line 4: \"a\" is given twice",
        "distances=1ms,2ms;origin=5ms;a=1;b/c=2 | line 4: the location \"b/c\"",
        "distances=1ms;origin=5ms;a=1;b=2 | needs 2 round trips",
        "distances=2ms,1ms;origin=5ms;a=1;b=2 | nearest first",
        "distances=1ms,2ms;origin=5ms;a=2 idle | no busy member",
        "distances=1ms,2ms;origin=5ms;a=9999 | more than 1024 members",
      })
  void aMistakeInAFileIsNamed(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace(';', '\n'))).hasMessageContaining(message);
  }

  private Topology read(String text) throws IOException {
    return TopologyFile.read(Files.writeString(folder.resolve("topology"), text));
  }

  private static List<Integer> neighbours(Topology topology, int member) {
    return IntStream.range(0, 10).filter(m -> topology.roundTrip(member, m) == 1).boxed().toList();
  }
}
