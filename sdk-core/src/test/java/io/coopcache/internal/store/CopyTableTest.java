package io.coopcache.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CopyTableTest {
  /** Runs {@code midLookup} once, as a writer might while a reader stands in a chain. */
  private static final class Key {
    final int id;
    final int hash;
    Runnable midLookup = () -> {};

    Key(int id, int hash) {
      this.id = id;
      this.hash = hash;
    }

    @Override
    public boolean equals(Object other) {
      Runnable once = midLookup;
      midLookup = () -> {};
      once.run();
      return other instanceof Key key && key.id == id;
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final ReentrantLock lock = new ReentrantLock();
  private final CopyTable<TestCopy> table = new CopyTable<>(lock);

  private static TestCopy copyOf(Key key) {
    return new TestCopy(key);
  }

  private TestCopy add(int id, int hash) {
    TestCopy copy = copyOf(new Key(id, hash));
    table.add(copy);
    return copy;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 40, 100_000})
  void actsAsAMapHoweverFewHashCodesThereAre(int hashCodes) {
    Map<Integer, TestCopy> model = new HashMap<>();
    var random = new Random(hashCodes);
    for (int i = 0; i < 8_000; i++) {
      int id = random.nextInt(1_000);
      Key key = new Key(id, id % hashCodes);
      TestCopy old = model.remove(id);
      assertThat(table.get(key)).isSameAs(old);
      if (old == null) {
        model.put(id, add(id, key.hash));
      } else if (random.nextBoolean()) {
        table.remove(old);
      } else {
        model.put(id, copyOf(key));
        table.replace(old, model.get(id));
      }
    }
    assertThat(table.size()).isEqualTo(model.size());
    assertThat(table).containsExactlyInAnyOrderElementsOf(model.values());
  }

  @Test
  void aReaderStandingOnARemovedCopyStillFindsItsKey() {
    TestCopy wanted = add(1, 7);
    TestCopy inTheWay = add(2, 7);
    Key key = new Key(1, 7);
    key.midLookup = () -> table.remove(inTheWay);
    assertThat(table.get(key)).isSameAs(wanted);
  }

  @Test
  void readersMissNothingWhileTheTableGrows() throws Exception {
    for (int round = 0; round < 10; round++) {
      var growing = new CopyTable<TestCopy>(lock);
      List<Key> keys = IntStream.range(0, 500).mapToObj(id -> new Key(id, id * id)).toList();
      keys.forEach(key -> growing.add(copyOf(key)));
      var writer =
          new Thread(
              () -> {
                for (int id = keys.size(); id < 30_000; id++) {
                  lock.lock();
                  try {
                    growing.add(copyOf(new Key(id, id * 31)));
                  } finally {
                    lock.unlock();
                  }
                }
              });
      writer.start();
      for (int pass = 0; pass < 10_000 && writer.isAlive(); pass++) {
        assertThat(keys.stream().filter(key -> growing.get(key) == null).count()).isZero();
      }
      writer.join();
    }
  }

  @Test
  void iterationGivesEachLastingKeyOnceWhileTheTableGrows() {
    IntStream.range(0, 1_000).forEach(id -> add(id, id));
    List<Integer> seen = new ArrayList<>();
    int next = 1_000;
    for (TestCopy copy : table) {
      if (((Key) copy.indexKey()).id < 1_000) {
        seen.add(((Key) copy.indexKey()).id);
        for (int i = 0; i < 20; i++, next++) {
          add(next, next);
        }
      }
    }
    assertThat(seen).hasSize(1_000).doesNotHaveDuplicates();
  }
}
