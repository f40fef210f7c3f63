package io.coopcache.internal.store;

import static io.coopcache.internal.store.Interleavings.explore;
import static io.coopcache.internal.store.Interleavings.require;
import static io.coopcache.internal.store.Interleavings.together;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;

@EnabledOnJre(value = JRE.JAVA_17, disabledReason = "On 25, Lincheck misses a planted lost update")
class StoreInterleavingsTest {
  /** They share a bucket in a new table, and part when it grows. */
  private static final int[] NEIGHBOURS =
      IntStream.range(0, 1_000).filter(key -> (CopyTable.hash(key) & 15) == 0).limit(3).toArray();

  private static final int COPIES_BEFORE_GROWTH = 12;

  @Test
  void theExplorationFindsALostUpdate() {
    assertThatThrownBy(
            () ->
                explore(
                    () -> {
                      int[] count = {0};
                      together(() -> count[0]++, () -> count[0]++);
                      require(count[0] == 2, "lost update");
                    }))
        .hasStackTraceContaining("lost update");
  }

  @Test
  void theHitBufferGivesEachCopyThatItTookOnce() {
    explore(
        () -> {
          var buffer = new HitBuffer(2);
          Copy[] copies = {new TestCopy(), new TestCopy(), new TestCopy()};
          boolean[] taken = new boolean[copies.length];
          List<Copy> polled = new ArrayList<>();
          together(
              () -> taken[0] = buffer.offer(copies[0]),
              () -> {
                taken[1] = buffer.offer(copies[1]);
                taken[2] = buffer.offer(copies[2]);
              },
              () -> polled.add(buffer.poll()));
          polled.add(buffer.poll());
          polled.add(buffer.poll());
          for (int i = 0; i < copies.length; i++) {
            require(polled.remove(copies[i]) == taken[i], "a copy was lost or made up");
            require(!polled.contains(copies[i]), "a copy came twice");
          }
          require(buffer.offer(copies[0]) && buffer.offer(copies[1]), "a slot was lost");
        });
  }

  @Test
  void aReaderMissesNothingWhileTheTableGrows() {
    explore(
        () -> {
          CopyTable<TestCopy> table = tableOfNeighbours();
          for (int key = -1; table.size() < COPIES_BEFORE_GROWTH; key--) {
            table.add(new TestCopy(key));
          }
          together(
              () -> table.add(new TestCopy(-100)),
              () -> {
                require(table.get(NEIGHBOURS[0]) != null, "missed the last of a chain");
                require(table.get(NEIGHBOURS[1]) != null, "missed the middle of a chain");
              });
        });
  }

  @Test
  void aReaderMissesNothingWhileItsChainChanges() {
    explore(
        () -> {
          CopyTable<TestCopy> table = tableOfNeighbours();
          together(
              () -> {
                table.replace(table.get(NEIGHBOURS[2]), new TestCopy(NEIGHBOURS[2]));
                table.remove(table.get(NEIGHBOURS[1]));
                table.replace(table.get(NEIGHBOURS[0]), new TestCopy(NEIGHBOURS[0]));
                table.add(new TestCopy(NEIGHBOURS[1]));
              },
              () -> require(table.get(NEIGHBOURS[0]) != null, "missed a key that stayed"));
        });
  }

  private static CopyTable<TestCopy> tableOfNeighbours() {
    var table = new CopyTable<TestCopy>(new ReentrantLock());
    for (int key : NEIGHBOURS) {
      table.add(new TestCopy(key));
    }
    return table;
  }
}
