package io.coopcache.lab.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.store.Room;
import io.coopcache.lab.Lab;
import io.coopcache.lab.workload.Request.Op;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(180)
class LiveCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void realMembersShareLoadsSeeWritesAndEnd(@TempDir Path folder) throws IOException {
    Path trace =
        Files.writeString(
            folder.resolve("trace.csv"),
            """
            client,op,key
            ann,get,a
            bob,get,a
            cat,get,b
            ann,get,b
            ann,get,a
            cat,put,a
            ann,get,a
            bob,remove,b
            bob,get,b
            """);

    int exit = live(trace.toString(), "--zones=2", "--policy=lru", "--planner=off", "--format=csv");

    assertThat(exit).as(err.toString()).isZero();
    assertThat(out.toString().lines())
        .containsExactly(
            "member,zone,requests,local_hits,zone_hits,far_hits,loads,loads_alone,"
                + "loads_after_warm_up",
            "1,zone1,4,1,0,2,1,2,0",
            "2,zone1,3,0,1,0,1,2,1",
            "3,zone2,2,0,0,0,1,1,1",
            "all,,9,1,1,2,3,5,2");
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "--members=0, --members",
    "--zones=4, --zones",
    "--policy=partitioned, choose from",
    "--distances=1ms, --distances",
    "--origin=1h, --origin",
    "--capacity=lots, capacity"
  })
  void badOptionsAreExplainedBeforeAnythingStarts(String option, String explanation) {
    assertThat(live(option)).isEqualTo(2);
    assertThat(err.toString()).startsWith("error: ").contains(explanation).hasLineCount(1);
  }

  @Test
  void anOldAnotherKeysOrADamagedValueIsWrong() {
    Order order = new Order(Op.GET, 1, 5, 100, 0);
    byte[] flipped = order.value();
    flipped[99] ^= 1;

    assertThat(order.isCurrent(new Order(Op.PUT, 1, 5, 40, 0).value())).isTrue();
    assertThat(order.isCurrent(new Order(Op.PUT, 1, 4, 100, 0).value())).isFalse();
    assertThat(order.isCurrent(new Order(Op.PUT, 2, 5, 100, 0).value())).isFalse();
    assertThat(order.isCurrent(Arrays.copyOf(order.value(), 50))).isFalse();
    assertThat(order.isCurrent(flipped)).isFalse();
  }

  @Test
  void oneLruPoolsTheRoomOfAllMembers() {
    OneLru lru = new OneLru(Room.ofEntries(1), 2);

    IntStream.of(1, 2, 1, 3, 1, 2).forEach(key -> lru.serve(new Order(Op.GET, key, 0, 9, 0)));

    assertThat(lru.loads()).isEqualTo(4);
  }

  private int live(String... arguments) {
    String[] all = new String[arguments.length + 1];
    all[0] = "live";
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    return Lab.commandLine().setOut(new PrintWriter(out)).setErr(new PrintWriter(err)).execute(all);
  }
}
