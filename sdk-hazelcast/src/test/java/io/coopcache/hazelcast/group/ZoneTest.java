package io.coopcache.hazelcast.group;

import static io.coopcache.hazelcast.testing.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.CachePlanner;
import io.coopcache.CoopCache;
import io.coopcache.CoopCacheConfiguration;
import io.coopcache.GroupStatus;
import io.coopcache.hazelcast.group.Wiretap.Heard;
import io.coopcache.hazelcast.testing.Group;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ZoneTest {
  private static final String MARK = "tell-tale-";

  /** Enough for every member to be the root home of some. */
  private static final List<String> KEYS = IntStream.range(0, 60).mapToObj(i -> MARK + i).toList();

  @Test
  void aReadThatFindsACopyInItsZoneSendsNothingOutOfIt() {
    try (Group group = Group.in("near", "near", "near", "far")) {
      Wiretap tap = new Wiretap(group);
      List<CoopCache<String, String>> caches =
          group.create(
              "zones", new CoopCacheConfiguration<String, String>().setPlanner(CachePlanner.OFF));
      List<String> nearInboxes =
          group.members().get(0).group().orElseThrow().members().stream()
              .filter(member -> member.location().equals("near"))
              .map(GroupStatus.Member::id)
              .toList();
      KEYS.forEach(key -> caches.get(0).put(key, "value"));
      assertThat(aboutKeys(tap)).as("writes").anyMatch(heard -> !isFor(nearInboxes, heard));
      eventually(() -> assertThat(aboutKeys(tap)).isEmpty());

      KEYS.forEach(key -> assertThat(caches.get(1).get(key)).isEqualTo("value"));

      assertThat(aboutKeys(tap)).isNotEmpty().allMatch(heard -> isFor(nearInboxes, heard));
      assertThat(caches.get(1).statistics().peerHits()).startsWith((long) KEYS.size());
    }
  }

  private static List<Heard> aboutKeys(Wiretap tap) {
    return tap.take().stream().filter(heard -> heard.bytes().contains(MARK)).toList();
  }

  private static boolean isFor(List<String> members, Heard heard) {
    return members.stream().anyMatch(heard.topic()::contains);
  }
}
