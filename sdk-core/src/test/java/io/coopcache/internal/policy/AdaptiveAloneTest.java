package io.coopcache.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hashing;
import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The adaptive policy as the ranking of a cache that is alone. */
class AdaptiveAloneTest {
  private static final int ROOM = 500;
  private static final int REQUESTS = 60_000;

  @Test
  void matchesLfuWherePopularityLasts() {
    int[] keys = requests(popular(1));
    assertThat(hitRate("adaptive", keys))
        .isGreaterThan(hitRate("lru", keys) + 0.05)
        .isGreaterThan(hitRate("lfu", keys) - 0.02);
  }

  @Test
  void matchesLruWhereKeysComeInBursts() {
    SplittableRandom random = new SplittableRandom(1);
    int[] keys = requests(n -> n / 5 - (int) (-200 * Math.log(1 - random.nextDouble())));
    assertThat(hitRate("adaptive", keys))
        .isGreaterThan(hitRate("lfu", keys) + 0.05)
        .isGreaterThan(hitRate("lru", keys) - 0.02);
  }

  @Test
  void followsPopularityThatShifts() {
    IntUnaryOperator popular = popular(1);
    int[] keys = requests(n -> popular.applyAsInt(n) + n / 10_000 * 1_000_000);
    assertThat(hitRate("adaptive", keys))
        .isGreaterThan(hitRate("lru", keys))
        .isGreaterThan(hitRate("lfu", keys));
  }

  @Test
  void keepsMostOfALoopThatIsLargerThanItsRoom() {
    int[] keys = requests(n -> n % (ROOM * 5 / 4));
    assertThat(hitRate("lru", keys)).isZero();
    assertThat(hitRate("adaptive", keys)).isGreaterThan(0.5);
  }

  @Test
  void aScanOfTwentyTimesItsRoomLeavesThePopularKeys() {
    Member member = new Member("adaptive", Room.ofEntries(ROOM));
    IntStream.of(requests(popular(1))).forEach(key -> read(member, key, 1, 10));
    IntStream.range(0, 20 * ROOM).forEach(n -> read(member, -1 - n, 1, 10));
    assertThat(IntStream.range(0, 100).filter(key -> member.keys().contains(hash(key))).count())
        .isGreaterThan(90);
  }

  @Test
  void prefersWhatIsSlowToLoad() {
    Member member = new Member("adaptive", Room.ofEntries(ROOM));
    SplittableRandom random = new SplittableRandom(1);
    random.ints(REQUESTS, 0, 2 * ROOM).forEach(key -> read(member, key, 1, key < 300 ? 100 : 1));
    assertThat(IntStream.range(0, 300).filter(key -> member.keys().contains(hash(key))).count())
        .isGreaterThan(290);
  }

  @Test
  void prefersWhatIsSmallUnderAByteBound() {
    Member member = new Member("adaptive", Room.ofBytes(100_000));
    SplittableRandom random = new SplittableRandom(1);
    random.ints(REQUESTS, 0, 600).forEach(key -> read(member, key, key < 300 ? 50 : 2_000, 10));
    assertThat(IntStream.range(0, 300).filter(key -> member.keys().contains(hash(key))).count())
        .isGreaterThan(290);
  }

  @Test
  void handsOverWhatIsSlowToLoadFirst() {
    Member member = new Member("adaptive", Room.ofEntries(ROOM));
    Copy slow = Member.copy(hash(1), 1, 100);
    Copy quick = Member.copy(hash(2), 1, 1);
    member.store.add(slow);
    member.store.add(quick);
    assertThat(member.policy.handOverOrder(slow)).isGreaterThan(member.policy.handOverOrder(quick));
  }

  @Test
  void keepsEveryPutAndItsBoundWhateverTheRoom() {
    SplittableRandom random = new SplittableRandom(1);
    for (Room room :
        new Room[] {
          Room.ofEntries(1), Room.ofEntries(2), Room.ofEntries(33), new Room(2_000, 50_000)
        }) {
      Member member = new Member("adaptive", room);
      for (int n = 0; n < 20_000; n++) {
        long key = hash(random.nextInt(3_000));
        int bytes = n / 5_000 % 2 == 0 ? random.nextInt(20) : random.nextInt(50_000);
        member.put(key, bytes, random.nextInt(3));
        assertThat(member.hit(key)).isTrue();
        member.remove(hash(random.nextInt(3_000)));
        assertThat(member.store.entries()).isEqualTo(member.keys().size());
      }
    }
  }

  /** Key {@code k} of 20,000 is drawn about in proportion to {@code 1 / (k + 1)}. */
  private static IntUnaryOperator popular(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return n -> (int) Math.pow(20_000, random.nextDouble()) - 1;
  }

  private static int[] requests(IntUnaryOperator keyAt) {
    return IntStream.range(0, REQUESTS).map(keyAt).toArray();
  }

  private static double hitRate(String policy, int[] keys) {
    Member member = new Member(policy, Room.ofEntries(ROOM));
    int hits = 0;
    for (int key : keys) {
      hits += read(member, key, 1, 10) ? 1 : 0;
    }
    return (double) hits / keys.length;
  }

  private static boolean read(Member member, int key, int bytes, float cost) {
    boolean hit = member.hit(hash(key));
    if (!hit) {
      member.put(hash(key), bytes, cost);
    }
    return hit;
  }

  private static long hash(int key) {
    return Hashing.murmur3_128().hashInt(key).asLong();
  }
}
