package io.coopcache.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.store.Room;
import org.junit.jupiter.api.Test;

class EnRouteTest {
  private static final float NO = Walk.NO_COPY;

  private final Member member = new Member("en-route", Room.ofEntries(1)).join(0, 8);

  @Test
  void theRateIsThreeOverTheTimeSinceTheThirdLastRequest() {
    Bid bid = Bid.NONE;
    for (long millis : new long[] {5, 100, 110, 160}) {
      member.millis = millis;
      bid = member.policy.onRequest(1, true);
    }

    assertThat(bid).isEqualTo(new Bid(3f / 60, 0));
  }

  @Test
  void aPriceFallsWhileItsCopyIsNotRead() {
    for (member.millis = 10; member.millis <= 30; member.millis += 10) {
      member.policy.onRequest(1, true);
    }
    member.put(1, 1, 10);

    member.millis = 310;
    assertThat(member.policy.onRequest(2, true).price()).isEqualTo((float) (3.0 / 300 * 10));
  }

  @Test
  void theTableOfPassingKeysIsBounded() {
    for (int key = 0; key < 10_000; key++) {
      member.policy.onRequest(key, false);
    }

    assertThat(((EnRoute) member.policy).rows()).isEqualTo(RecentRequests.limit(0));
  }

  @Test
  void aKeyThatManyReadGoesToTheStopThatTheyShare() {
    assertThat(keepers("en-route", Policy.NOBODY)).containsExactly(NO, NO, 10);
  }

  @Test
  void baselinesKeepEverywhereOrOneStopDown() {
    assertThat(keepers("lce", Policy.NOBODY)).containsExactly(11, 11, 11);
    assertThat(keepers("lcd", Policy.NOBODY)).containsExactly(NO, NO, 11);
    assertThat(keepers("lcd", 4)).containsExactly(NO, 11, NO);
  }

  private static float[] keepers(String policy, int source) {
    Bid[] bids = {new Bid(0.1f, 2), new Bid(0.4f, 2), new Bid(1, 2)};
    return new Member(policy, Room.ofEntries(1))
        .join(0, 8)
        .policy
        .keepers(new Walk(1, new int[] {0, 1, 4}, bids, source, 11, 10, 1));
  }
}
