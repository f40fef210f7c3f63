package io.coopcache.benchmarks.network;

import io.coopcache.benchmarks.harness.ChildJvm;
import io.coopcache.benchmarks.network.Participant.Task;
import io.coopcache.benchmarks.subject.Clustered;
import io.coopcache.benchmarks.subject.Loopback;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One contender's three JVMs. */
final class Fleet implements AutoCloseable {
  /** With the access that Hazelcast asks for to run at its best, which all contenders get. */
  private static final List<String> OPTIONS =
      List.of(
          "-Xms1g",
          "-Xmx1g",
          "-XX:+UseG1GC",
          "-XX:+AlwaysPreTouch",
          "--add-modules=java.se",
          "--add-exports=java.base/jdk.internal.ref=ALL-UNNAMED",
          "--add-opens=java.base/java.lang=ALL-UNNAMED",
          "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
          "--add-opens=java.management/sun.management=ALL-UNNAMED",
          "--add-opens=jdk.management/com.sun.management.internal=ALL-UNNAMED");

  final Clustered contender;

  private final List<ChildJvm> members = new ArrayList<>();
  private final Path ledger;

  Fleet(Clustered contender) {
    this.contender = contender;
    try {
      ledger = Files.createTempFile("coopcache-ledger", null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ledger.toFile().deleteOnExit();
  }

  void start(int keys) {
    Loopback loopback = Loopback.reserve(Participant.MEMBERS);
    for (int member = 0; member < Participant.MEMBERS; member++) {
      members.add(
          new ChildJvm(
              Participant.class, OPTIONS, contender.name(), loopback, member, keys, ledger));
      members.get(member).awaitAnswer();
    }
  }

  Outcome askFirst(Task task, int callers, int millis) {
    return ask(members.subList(0, 1), task, callers, millis, 0);
  }

  Outcome askAll(Task task, int callers, int millis, int writePercent) {
    return ask(members, task, callers, millis, writePercent);
  }

  long cpuNanos() {
    return members.stream().mapToLong(member -> member.cpuTime().toNanos()).sum();
  }

  @Override
  public void close() {
    members.forEach(ChildJvm::close);
  }

  private static Outcome ask(
      List<ChildJvm> asked, Task task, int callers, int millis, int writePercent) {
    asked.forEach(member -> member.tell(task + " " + callers + " " + millis + " " + writePercent));
    return asked.stream()
        .map(member -> Outcome.parse(member.awaitAnswer()))
        .reduce(Outcome.NONE, Outcome::plus);
  }
}
