package io.coopcache.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.policy.Policies;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(
    strings = {
      "adaptive",
      "lru",
      "lfu",
      "gdsf",
      "greedy-dual",
      "hrc-greedy-dual",
      "adc",
      "dump-and-clear"
    })
class PinsTest {
  private static final Room ROOM = Room.ofEntries(10);

  @Parameter String policy;
  private Store store;
  private List<Copy> first;
  private long keys;

  @BeforeEach
  void fill() {
    store = new Store(ROOM, Policies.create(policy, ROOM), (copy, value) -> {});
    first = IntStream.range(0, 10).mapToObj(i -> add()).toList();
  }

  @Test
  void pinnedCopiesOutlastAllOthersUntilTheyAreUnpinned() {
    List<Copy> pinned = first.subList(0, 9);
    pinned.forEach(store::pin);
    churn();
    store.recordHit(pinned.get(0));
    store.remove(pinned.get(1));
    churn();
    assertThat(pinned).filteredOn(copy -> copy.value != null).hasSize(8);

    pinned.forEach(store::unpin);
    for (Copy victim = store.victim(); victim != null; victim = store.victim()) {
      store.remove(victim);
    }
    assertThat(store.entries()).isZero();
  }

  @Test
  void aNewCopyIsKeptEvenWhenAllOthersArePinned() {
    first.forEach(store::pin);

    churn();

    assertThat(add().value).isNotNull();
    assertThat(store.entries()).isEqualTo(10);
    assertThat(first).filteredOn(copy -> copy.value != null).hasSize(9);
  }

  private void churn() {
    for (int i = 0; i < 100; i++) {
      store.recordHit(add());
    }
  }

  private Copy add() {
    long hash = ++keys * 0x9E3779B97F4A7C15L;
    Copy copy =
        new Copy("value", Copy.NEVER, 10, 1) {
          @Override
          public long keyHash() {
            return hash;
          }
        };
    store.add(copy);
    return copy;
  }
}
