package io.coopcache.internal.protocol;

import static io.coopcache.internal.store.Interleavings.explore;
import static io.coopcache.internal.store.Interleavings.require;
import static io.coopcache.internal.store.Interleavings.together;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;

@EnabledOnJre(value = JRE.JAVA_17, disabledReason = "On 25, Lincheck misses a planted lost update")
class KeyTableInterleavingsTest {
  /** They start at one slot in a new table. */
  private static final Key[] NEIGHBOURS =
      IntStream.range(0, 1_000)
          .mapToObj(i -> TestGroup.key("k" + i))
          .filter(key -> (key.hashCode() & 15) == 0)
          .limit(3)
          .toArray(Key[]::new);

  @Test
  void aReaderGetsItsOwnKeyOrNoneWhileStatesMove() {
    explore(
        () -> {
          var table = new KeyTable();
          var first = new KeyState(NEIGHBOURS[0], 0);
          Key wanted = new KeyState(NEIGHBOURS[1], 0);
          table.add(first);
          table.add((KeyState) wanted);
          together(
              () -> {
                table.remove(first);
                table.add(new KeyState(NEIGHBOURS[2], 0));
              },
              () -> {
                Key found = table.get(wanted);
                require(found == null || found.equals(wanted), "found another key");
              });
          require(table.get(wanted) != null, "the key was lost");
        });
  }
}
