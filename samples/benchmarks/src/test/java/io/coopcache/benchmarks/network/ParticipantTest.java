package io.coopcache.benchmarks.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.benchmarks.subject.Clustered;
import io.coopcache.benchmarks.subject.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParticipantTest {
  private static final int KEYS = 512;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"ICACHE", "SECRET"})
  void readsAreAnsweredAndNeverStale(Clustered contender) throws Exception {
    Loopback loopback = Loopback.reserve(Participant.MEMBERS);
    Ledger ledger = ledger();
    List<Participant> members = new ArrayList<>();
    try {
      for (int member = 0; member < Participant.MEMBERS; member++) {
        members.add(new Participant(contender.start(loopback, member), member, KEYS, ledger));
      }
      for (Participant member : members) {
        member.obey("HOLD 0 0 0");
        member.obey("SHARE 0 0 0");
      }
      for (String task : List.of("GET 2 20 0", "GET_ALL 1 20 0", "PUT 1 20 0", "MIX 2 50 50")) {
        Outcome outcome = Outcome.parse(members.get(0).obey(task).format());
        assertThat(outcome.calls()).as(task).isPositive();
        assertThat(outcome.stale()).as(task).isZero();
        if (task.startsWith("GET")) {
          assertThat(outcome.misses()).as(task).isLessThan(outcome.reads());
        }
      }
    } finally {
      members.forEach(Participant::close);
    }
  }

  @Test
  void onlyAWriteThatOverlappedNoEarlierOneOutdatesIt() throws IOException {
    Ledger ledger = ledger();
    Ledger.Ticket first = ledger.beginWrite(7);
    Ledger.Ticket second = ledger.beginWrite(7);
    ledger.endWrite(7, second);
    assertThat(ledger.oldestAllowed(7)).isZero();

    ledger.endWrite(7, first);
    assertThat(ledger.oldestAllowed(7)).isEqualTo(first.number());

    ledger.endWrite(7, ledger.beginWrite(7));
    assertThat(ledger.oldestAllowed(7)).isGreaterThan(second.number());
    assertThat(ledger.oldestAllowed(8)).isZero();
  }

  private Ledger ledger() throws IOException {
    return new Ledger(Files.createFile(folder.resolve("ledger")), KEYS);
  }
}
