package io.coopcache.internal.sim;

import static io.coopcache.internal.sim.Call.UNFINISHED;
import static io.coopcache.internal.sim.Call.load;
import static io.coopcache.internal.sim.Call.read;
import static io.coopcache.internal.sim.Call.update;
import static io.coopcache.internal.sim.Call.write;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

final class CheckerTest {
  private static final Call FIRST = write("k", "a", 0, 1);

  @Test
  void acceptsWhatOverlapOrVanishingExplains() {
    accepts(FIRST, write("k", "b", 2, 9), read("k", "a", 3, 4), read("k", "b", 5, 6));
    accepts(FIRST, read("k", null, 2, 3), read("k", "a", 4, 5));
    accepts(FIRST, write("k", "b", 2, UNFINISHED), read("k", "a", 8, 9));
    accepts(FIRST, update("k", "a", "b", 2, UNFINISHED), update("k", "a", "c", 3, 4));
    accepts(FIRST, write("other", "b", 2, 3), read("k", "a", 4, 5));
  }

  @Test
  void rejectsAReadOfWhatAFinishedWriteReplaced() {
    rejects(FIRST, write("k", "b", 2, 3), read("k", "a", 4, 5));
    rejects(FIRST, write("k", null, 2, 3), read("k", "a", 4, 5));
    rejects(FIRST, write(null, null, 2, 3), read("k", "a", 4, 5));
    rejects(FIRST, update("k", "a", "b", 2, 3), read("k", "a", 4, 5));
    rejects(load("k", "a", 1), write("k", null, 2, 3), read("k", "a", 4, 5));
  }

  @Test
  void rejectsAValueThatGoesBack() {
    rejects(FIRST, write("k", "b", 2, 9), read("k", "b", 3, 4), read("k", "a", 5, 6));
  }

  @Test
  void rejectsUpdatesThatAreNotAtomic() {
    rejects(FIRST, update("k", "a", "b", 2, 5), update("k", "a", "c", 3, 4));
    rejects(FIRST, update("k", "a", "b", 2, 7), write("k", "c", 3, 4), read("k", "b", 8, 9));
  }

  @Test
  void rejectsAValueFromNowhere() {
    rejects(FIRST, read("k", "z", 2, 3));
    rejects(read("k", "a", 0, 1), write("k", "a", 2, 3));
  }

  private static void accepts(Call... history) {
    assertThatCode(() -> Checker.check(List.of(history))).doesNotThrowAnyException();
  }

  private static void rejects(Call... history) {
    assertThatThrownBy(() -> Checker.check(List.of(history))).isInstanceOf(AssertionError.class);
  }
}
