package io.coopcache.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.store.Room;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DumpAndClearTest {
  private final Member member = new Member("dump-and-clear", Room.ofBytes(22)).join(0, 10);
  private final DumpAndClear policy = (DumpAndClear) member.policy;

  @Test
  void roomCostsTheUtilityOfWhatMustGo() {
    member.put(1, 2, 1); // H = 1
    member.put(2, 4, 4); // H = 2
    assertThat(policy.roomCost(worth(0), 16)).isZero();
    member.put(3, 16, 20); // H = 5

    assertThat(policy.roomCost(worth(9), 6)).isEqualTo(3);
    assertThat(policy.roomCost(worth(9), 4)).as("key 1 is given back").isEqualTo(2);
    assertThat(policy.roomCost(worth(2), 4)).isInfinite();
    assertThat(policy.roomCost(worth(99), 23)).isInfinite();
  }

  @Test
  void aDumpClearsWhatWasPricedAndDumpsThatInTurn() {
    member.put(1, 2, 1);
    member.put(2, 4, 4);
    member.put(3, 16, 20);

    assertThat(member.offer(worth(3), 4, 4)).isTrue();

    assertThat(member.keys()).containsExactlyInAnyOrder(1L, 3L, 4L);
    assertThat(member.victims).containsExactly(new Victim(2, 1, 0, 1));
  }

  @Test
  void aDumpSparesTheLatestPut() {
    member.put(1, 16, 20);
    member.put(2, 6, 1);

    assertThat(member.offer(worth(9), 3, 6)).isTrue();

    assertThat(member.keys()).containsExactlyInAnyOrder(2L, 3L);
  }

  @Test
  void aDumpSparesAPinnedCopy() {
    member.put(1, 6, 1);
    member.put(2, 16, 20);
    member.pin(1);

    member.offer(worth(3), 3, 6);

    assertThat(member.keys()).contains(1L);
  }

  @Test
  void tenMembersFormThePetersenGraph() {
    // It is the only graph of ten with degree three and diameter two.
    int[][] graph = overlay(10);
    for (int at = 0; at < 10; at++) {
      assertThat(graph[at]).hasSize(3);
    }
    assertThat(diameter(graph)).isEqualTo(2);
  }

  @Test
  void otherSizesHaveLowDegreeAndSmallDiameterWithANearMemberFirst() {
    for (int size = 1; size <= 48; size++) {
      int[][] graph = overlay(size);
      for (int at = 0; at < size; at++) {
        assertThat(graph[at]).hasSizeLessThanOrEqualTo(4).doesNotContain(at);
        for (int next : graph[at]) {
          assertThat(graph[next]).contains(at);
        }
        if (size % 4 == 0) {
          assertThat(graph[at][0] / 4).isEqualTo(at / 4);
        }
      }
      assertThat(diameter(graph)).as("%d members", size).isLessThanOrEqualTo((int) Math.sqrt(size));
    }
  }

  private static Victim worth(float worth) {
    return new Victim(worth, 1, 0, 0);
  }

  private static int[][] overlay(int size) {
    return IntStream.range(0, size)
        .mapToObj(at -> Overlay.adjacent(new Member("lru", Room.ofEntries(1)).join(at, size)))
        .toArray(int[][]::new);
  }

  private static int diameter(int[][] graph) {
    int diameter = 0;
    for (int from = 0; from < graph.length; from++) {
      int[] reached = {from};
      for (int steps = 1; reached.length < graph.length && steps <= graph.length; steps++) {
        reached =
            Arrays.stream(reached)
                .flatMap(at -> IntStream.concat(IntStream.of(at), Arrays.stream(graph[at])))
                .distinct()
                .toArray();
        diameter = Math.max(diameter, steps);
      }
    }
    return diameter;
  }
}
