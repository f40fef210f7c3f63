package io.coopcache.hazelcast.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coopcache.hazelcast.faults.BusyMember.Command;
import io.coopcache.internal.sim.Call;
import io.coopcache.internal.sim.Checker;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the calls of three JVMs to the promises while each kind of fault strikes one of them, and
 * prints what the others' callers felt. {@code -Dfaults.rounds=6} runs it for longer.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs SIGSTOP")
class RealFaultsTest {
  /** Long enough for Hazelcast to drop the member too, so that it has to merge back. */
  private static final Duration BEYOND_HAZELCAST = Duration.ofSeconds(12);

  private enum Fault {
    DROPPED_CONNECTIONS,
    KILL,
    PAUSE,
    SPLIT
  }

  private record Episode(Fault fault, int victim, long start, long mended, long healed) {}

  @Test
  void noReadIsStaleThroughDropsKillsPausesAndSplits(
      @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
    try (Jvms jvms = new Jvms(folder)) {
      jvms.startAll();
      List<Episode> episodes = new ArrayList<>();
      for (int round = 0; round < Integer.getInteger("faults.rounds", 1); round++) {
        for (Fault fault : Fault.values()) {
          int victim = episodes.size() % Jvms.SIZE;
          long start = System.nanoTime();
          strikeAndMend(jvms, fault, victim, round % 2 == 1);
          long mended = System.nanoTime();
          jvms.awaitWhole();
          episodes.add(new Episode(fault, victim, start, mended, System.nanoTime()));
          jvms.awaitProgress();
        }
      }

      List<Call> history = jvms.stopAndCheck();

      assertAStaleReadWouldBeFound(history);
      System.out.printf(Locale.ROOT, "%,d calls checked. On the other members:%n", history.size());
      for (Episode episode : episodes) {
        print(episode, jvms);
      }
      jvms.failures().forEach(System.out::println);
    }
  }

  private static void strikeAndMend(Jvms jvms, Fault fault, int victim, boolean longPause)
      throws IOException, InterruptedException {
    switch (fault) {
      case DROPPED_CONNECTIONS -> {
        for (int drop = 0; drop < 3; drop++) {
          jvms.ask(victim, Command.DROP_CONNECTIONS);
          jvms.awaitProgress();
        }
      }
      case KILL -> {
        jvms.kill(victim);
        jvms.awaitWithout(victim);
        jvms.start(victim);
      }
      case PAUSE -> {
        jvms.signal(victim, "STOP");
        Thread.sleep(longPause ? BEYOND_HAZELCAST.toMillis() : 0);
        jvms.awaitWithout(victim);
        // The others write on, so that the sleeper's copies are old when it wakes.
        jvms.awaitProgressWithout(victim);
        jvms.signal(victim, "CONT");
      }
      case SPLIT -> {
        jvms.ask(victim, Command.UNPLUG);
        Thread.sleep(BEYOND_HAZELCAST.toMillis());
        jvms.awaitWithout(victim);
        jvms.ask(victim, Command.PLUG_IN);
      }
    }
  }

  private static void assertAStaleReadWouldBeFound(List<Call> history) {
    List<Call> hits =
        history.stream().filter(c -> c.kind() == Call.Kind.READ && c.read() != null).toList();
    assertThat(hits).hasSizeGreaterThan(500);
    long now = System.nanoTime();
    List<Call> spoiled = new ArrayList<>(history);
    spoiled.add(Call.read(hits.get(0).key(), hits.get(0).read(), now, now));
    assertThatThrownBy(() -> Checker.check(spoiled)).hasMessageStartingWith("Stale");
  }

  private static void print(Episode episode, Jvms jvms) throws IOException {
    List<Journal.Entry> felt =
        jvms.entriesBesides(episode.victim()).stream()
            .filter(entry -> entry.returned() != Call.UNFINISHED)
            .filter(e -> e.returned() > episode.start() && e.call().start() < episode.healed())
            .toList();
    System.out.printf(
        Locale.ROOT,
        "%-19s of member %d: longest write %.1f s, longest read %.1f s, %d writes threw;"
            + " whole %.1f s after the fault ended%n",
        episode.fault(),
        episode.victim(),
        longestSeconds(felt.stream().filter(entry -> !isRead(entry))),
        longestSeconds(felt.stream().filter(RealFaultsTest::isRead)),
        felt.stream().filter(Journal.Entry::threw).count(),
        (episode.healed() - episode.mended()) / 1e9);
  }

  /** An invoke that threw before its processor ran is noted as a read, but waited as a write. */
  private static boolean isRead(Journal.Entry entry) {
    return entry.call().kind() == Call.Kind.READ && !entry.threw();
  }

  private static double longestSeconds(Stream<Journal.Entry> entries) {
    return entries.mapToLong(e -> e.returned() - e.call().start()).max().orElse(0) / 1e9;
  }
}
