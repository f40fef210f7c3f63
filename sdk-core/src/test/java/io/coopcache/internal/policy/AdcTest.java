package io.coopcache.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.store.Room;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AdcTest {
  private final Member member = new Member("adc", Room.ofEntries(1)).join(0, 4);
  private final Policy adc = member.policy;

  @Test
  void twoQuickRequestsAreNoise() {
    member.put(1, 1, 1);

    assertThat(wants(2)).isFalse();
    assertThat(wants(2)).isFalse();
    assertThat(wants(2)).isTrue();
  }

  @Test
  void aKeyMustBeatTheWorstCopyWhichAgesOnceItIsNotRead() {
    member.put(1, 1, 1);
    for (int round = 0; round < 5; round++) {
      member.hit(1);
      member.hit(1);
      member.hit(1);
      assertThat(wants(2)).isFalse();
    }

    wants(2);
    assertThat(wants(2)).isTrue();
  }

  @Test
  void aLearnedLocationLastsUntilItIsWrongOrTheViewChanges() {
    member.put(1, 1, 1);
    wants(2);
    adc.onLocated(2, 3);
    assertThat(adc.hint(2)).isEqualTo(3);

    wants(3);
    adc.onLocated(3, 3);
    adc.onLocated(3, Policy.NOBODY);
    assertThat(adc.hint(3)).isEqualTo(Policy.NOBODY);

    wants(4);
    adc.onLocated(4, 3);
    member.join(0, 3);
    assertThat(adc.hint(4)).isEqualTo(Policy.NOBODY);
  }

  @Test
  void hintedReadsCountOnceEachAndEarnACopy() {
    member.put(1, 1, 1);
    wants(2);
    adc.onLocated(2, 3);
    assertThat(adc.hint(2)).isEqualTo(3);
    assertThat(wants(2)).as("the walk after a wrong hint is the same request").isFalse();

    assertThat(adc.hint(2)).isEqualTo(Policy.NOBODY);
    assertThat(wants(2)).isTrue();
  }

  @Test
  void tablesAreBoundedAndAScanLeavesTheMultipleTableAlone() {
    member.put(-1, 1, 1);
    Random random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      wants(random.nextInt(3_000));
    }
    wants(-2);
    wants(-2);
    for (int key = 10_000; key < 20_000; key++) {
      wants(key);
    }

    assertThat(((Adc) adc).rows()).isEqualTo(2 * RecentRequests.limit(1));
    assertThat(wants(-2)).isTrue();
  }

  private boolean wants(long key) {
    return adc.onRequest(key, true).isWilling();
  }
}
