package io.coopcache.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

final class ClusterTreeTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<MemberInfo> members = new ArrayList<>();

  @Test
  void aMemberClimbsThroughEverWiderClustersToTheRootHome() {
    ClusterTree tree = tree("", "eu", "eu/a", "eu/a", "eu/b/rack", "eu/b", "us/a", "us/a");
    for (int i = 0; i < 1000; i++) {
      long key = random.nextLong();
      int start = i % members.size();
      int at = start;
      int level = -1;
      for (int parent = tree.parent(at, key); parent >= 0; parent = tree.parent(at, key)) {
        assertThat(tree.shared(at, parent).level()).isGreaterThan(level);
        assertThat(tree.childTowards(parent, start, key)).isEqualTo(at);
        level = tree.shared(at, parent).level();
        at = parent;
      }
      assertThat(at).isEqualTo(tree.rootHome(key));
    }
  }

  @Test
  void aJoinerTakesItsShareOfKeysAndMovesNoOthers() {
    ClusterTree before = tree("a", "a", "b", "b");
    ClusterTree after = tree("c");
    int taken = 0;
    for (int i = 0; i < 10_000; i++) {
      long key = random.nextLong();
      assertThat(after.rootHome(key)).isIn(before.rootHome(key), 4);
      taken += after.rootHome(key) == 4 ? 1 : 0;
    }
    assertThat(taken).isBetween(1800, 2200);
  }

  @Test
  void measuredDistancesShrugOffAPauseAndNeverShrinkOutwards() {
    Distances distances = new Distances(List.of());
    distances.record(0, 1);
    distances.record(0, 3000);
    distances.record(1, 0.5f);

    assertThat(distances.at(0)).isBetween(1f, 1.2f);
    assertThat(distances.at(1)).isEqualTo(distances.at(0));
  }

  private ClusterTree tree(String... joiners) {
    for (String location : joiners) {
      members.add(
          new MemberInfo(random.nextLong(), members.size(), MemberInfo.locationOf(location), ""));
    }
    return new ClusterTree(new View(new ViewId(1, 1), members));
  }
}
