package io.coopcache.internal.planner;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FrequenciesTest {
  private final Frequencies table = new Frequencies(100);

  @Test
  void aFullTableStopsCountingAndLetsWhatItSawStandForTheRest() {
    for (int id = 0; id < 1000; id++) {
      table.onMiss(id);
    }

    assertThat(table.rows()).hasSize(100);
    assertThat(table.weight()).isEqualTo(10);
  }

  @Test
  void theMostReadKeysOutlastAWindowAndThenFade() {
    for (int id = 0; id < 100; id++) {
      table.onFound(id, 1 + id, 0, 10, 5);
    }
    table.endWindow();
    assertThat(table.rows())
        .hasSize(50)
        .allMatch(row -> row.history() == 1 + row.id() && row.id() >= 50);
    assertThat(table.rows()).allMatch(row -> row.reads() == 0);

    for (int window = 0; window < 200; window++) {
      table.endWindow();
    }
    assertThat(table.rows()).isEmpty();
  }

  @Test
  void aPutAfterAMissIsALoadAndNoWrite() {
    table.onMiss(7);
    table.onWrite(7, 10, 5);
    assertThat(table.rows()).containsExactly(new Summary.Row(7, 0, 1, 1, 0, 5, 10));

    table.onWrite(7, 12, 5);
    assertThat(table.rows()).containsExactly(new Summary.Row(7, 0, 1, 1, 1, 5, 12));
  }

  @Test
  void aHotKeyDoesNotOverflowItsCount() {
    for (int i = 0; i < 1000; i++) {
      table.onFound(7, 250, 0, 10, 5);
    }
    table.endWindow();

    assertThat(Math.round(table.rows().get(0).history())).isEqualTo(250_000);
  }
}
