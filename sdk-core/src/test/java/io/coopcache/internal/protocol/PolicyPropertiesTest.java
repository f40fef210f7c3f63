package io.coopcache.internal.protocol;

import static io.coopcache.internal.protocol.PolicyGroup.key;
import static io.coopcache.internal.protocol.TestGroup.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.sim.Network;
import io.coopcache.internal.store.Room;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Every policy, with overlapping calls on a network that loses, repeats and reorders packets. */
class PolicyPropertiesTest {
  static final List<String> POLICIES =
      List.of(
          "adaptive",
          "greedy-dual",
          "hrc-greedy-dual",
          "adc",
          "dump-and-clear",
          "en-route",
          "gdsf",
          "lru",
          "lfu",
          "lce",
          "prob",
          "lcd");

  private static final Set<String> HANDING_OFF = Set.of("hrc-greedy-dual", "dump-and-clear");
  private static final int SEEDS = Integer.getInteger("seeds", 3);

  @ParameterizedTest
  @FieldSource("POLICIES")
  void keepsItsBoundsAndNeverServesAReplacedValue(String policy) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Run run = new Run(policy, seed);
      run.play();

      assertThat(run.faults).as("seed %d", seed).isEmpty();
      assertThat(run.hitsAfterWrites).as("seed %d", seed).isGreaterThan(100);
      if (HANDING_OFF.contains(policy)) {
        assertThat(run.group.handOffsTaken()).as("seed %d", seed).isGreaterThan(10);
      }
    }
  }

  @ParameterizedTest
  @FieldSource("POLICIES")
  void oneSeedGivesOneHistory(String policy) {
    assertThat(new Run(policy, 7).play()).isEqualTo(new Run(policy, 7).play());
  }

  /** A key has one write under way at a time, so its versions are in the order of the writes. */
  private static final class Run {
    private static final int CALLS = 1_200;
    private static final int KEYS = 60;
    private static final List<String> LOCATIONS =
        List.of("eu/a", "eu/a", "eu/a", "eu/b", "eu/b", "us/a", "us/a");

    final PolicyGroup group;
    final List<String> faults = new ArrayList<>();
    int hitsAfterWrites;

    private final Random random;
    private final Room room;
    private final int[] begun = new int[KEYS];
    private final int[] finished = new int[KEYS];
    private final boolean[] writing = new boolean[KEYS];
    private final List<String> history = new ArrayList<>();

    Run(String policy, int seed) {
      random = new Random(seed);
      room = List.of(Room.ofEntries(5), Room.ofBytes(600), new Room(5, 600)).get(seed % 3);
      Network network =
          (from, to, packet, deliver) -> {
            int fate = random.nextInt(1_000);
            for (int left = fate == 0 ? 0 : fate < 20 ? 2 : 1; left > 0; left--) {
              deliver.accept((long) (from.distanceTo(to) * random.nextInt(1_000_000)));
            }
          };
      group = new PolicyGroup(policy, room, seed, network, LOCATIONS);
    }

    List<String> play() {
      for (int call = 0; call < CALLS; call++) {
        if (call == CALLS / 2) {
          group.add("us/b");
        }
        int member = random.nextInt(1 + random.nextInt(group.members.size()));
        int key = random.nextInt(1 + random.nextInt(KEYS));
        if (random.nextInt(5) == 0 && !writing[key]) {
          write(member, key);
        } else {
          read(member, key);
        }
        group.simulation.runFor(random.nextInt(3_000_000));
        group.caches.forEach(this::checkBounds);
      }
      group.simulation.runFor(3 * SECOND);
      for (GroupCache cache : group.caches) {
        if (cache.directory.states.all().stream().anyMatch(state -> state.pins() > 0)) {
          faults.add("a key is still pinned at rest");
        }
      }
      return history;
    }

    private void write(int member, int key) {
      int version = ++begun[key];
      Value value = random.nextInt(4) == 0 ? null : value(version);
      writing[key] = true;
      group.on(
          member,
          cache ->
              cache.write(
                  key(key),
                  value,
                  0,
                  written -> {
                    writing[key] = false;
                    finished[key] = version;
                    if (written.failure() != null || (value != null && written.copy() == null)) {
                      faults.add("a write was not kept: " + written);
                    }
                  }));
    }

    private void read(int member, int key) {
      int oldest = finished[key];
      Reader reader =
          new Reader() {
            @Override
            public void onLoad(Load load) {
              Value value = value(begun[key]);
              group.simulation.after(
                  random.nextInt(3_000_000), () -> group.on(member, c -> load.loaded(value, null)));
            }

            @Override
            public void onRead(Read read) {
              String text = TestGroup.text(read);
              history.add(member + " " + key + " " + read.status() + " " + text);
              if (text != null && Integer.parseInt(text) < oldest) {
                faults.add("key " + key + " read as " + text + " after write " + oldest);
              }
              if (text != null && oldest > 0 && read.status() != Read.Status.LOADED) {
                hitsAfterWrites++;
              }
            }
          };
      group.on(member, cache -> cache.get(key(key), true, reader));
    }

    private Value value(int version) {
      return PolicyGroup.value(version, 1 + random.nextInt(250), random.nextInt(30));
    }

    private void checkBounds(GroupCache cache) {
      List<HeldCopy> copies = cache.copies();
      long bytes = copies.stream().mapToLong(copy -> copy.bytes).sum();
      if (copies.size() > room.maxEntries() || bytes > room.maxBytes()) {
        faults.add(copies.size() + " copies of " + bytes + " bytes in " + room);
      }
    }
  }
}
