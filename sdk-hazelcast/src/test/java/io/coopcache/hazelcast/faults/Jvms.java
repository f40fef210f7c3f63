package io.coopcache.hazelcast.faults;

import static io.coopcache.hazelcast.testing.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.hazelcast.faults.BusyMember.Command;
import io.coopcache.hazelcast.testing.Loopback;
import io.coopcache.internal.sim.Call;
import io.coopcache.internal.sim.Checker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Three {@link BusyMember}s, of which two are needed, so that promises hold across a split. */
final class Jvms implements AutoCloseable {
  static final int SIZE = 3;
  private static final int NOBODY = -1;
  private static final int WRITES_THAT_SHOW_PROGRESS = 20;

  /** One lifetime of the member in one place. */
  record Jvm(int place, Process process, Path journal, Path log) {}

  private final Loopback loopback = Loopback.reserve(SIZE);
  private final Path folder;
  private final Jvm[] running = new Jvm[SIZE];
  private final List<Jvm> all = new ArrayList<>();

  Jvms(Path folder) {
    this.folder = folder;
  }

  void startAll() throws IOException {
    for (int place = 0; place < SIZE; place++) {
      start(place);
    }
    awaitWhole();
    awaitProgress();
  }

  void start(int place) throws IOException {
    Path journal = folder.resolve("jvm" + all.size());
    Path log = folder.resolve("jvm" + all.size() + ".log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                // Or dead objects and the JDK's soft caches count as live heap.
                "-XX:MarkSweepAlwaysCompactCount=1",
                "-XX:SoftRefLRUPolicyMSPerMB=0",
                "-Xmx128m",
                "-Dorg.slf4j.simpleLogger.showDateTime=true",
                "-Dcoopcache.group=" + loopback.group(),
                "-Dcoopcache.bind=" + loopback.addresses().get(place),
                "-Dcoopcache.members=" + loopback.members(),
                "-Dcoopcache.location=zone" + place / 2,
                "-Dcoopcache.min-members=2",
                "-Dcoopcache.secret=" + loopback.group(),
                "-cp",
                System.getProperty("java.class.path"),
                BusyMember.class.getName(),
                journal.toString())
            .redirectError(log.toFile())
            .start();
    running[place] = new Jvm(place, process, journal, log);
    all.add(running[place]);
  }

  long ask(int place, Command command) {
    Jvm jvm = running[place];
    try {
      if (jvm.process().isAlive()) {
        jvm.process().outputWriter(UTF_8).append(command.name()).append('\n').flush();
      }
      for (String line; (line = jvm.process().inputReader(UTF_8).readLine()) != null; ) {
        if (line.startsWith(BusyMember.ANSWER)) {
          return Long.parseLong(line.substring(BusyMember.ANSWER.length()));
        }
      }
      throw new IllegalStateException("A member ended:\n" + Files.readString(jvm.log()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void signal(int place, String signal) throws IOException, InterruptedException {
    String command = "kill -" + signal + " " + running[place].process().pid();
    assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor()).isZero();
  }

  void kill(int place) {
    running[place].process().destroyForcibly().onExit().join();
  }

  void awaitWhole() {
    // The first answer comes once a JVM is up, which has a limit of its own.
    IntStream.range(0, SIZE).forEach(place -> ask(place, Command.HEALTHY_MEMBERS));
    awaitView(SIZE, NOBODY);
  }

  void awaitWithout(int place) {
    awaitView(SIZE - 1, place);
  }

  void awaitProgress() {
    awaitProgressWithout(NOBODY);
  }

  void awaitProgressWithout(int absent) {
    for (int place : IntStream.range(0, SIZE).filter(place -> place != absent).toArray()) {
      long wanted = ask(place, Command.FINISHED_WRITES) + WRITES_THAT_SHOW_PROGRESS;
      eventually(() -> assertThat(ask(place, Command.FINISHED_WRITES)).isGreaterThan(wanted));
    }
  }

  private void awaitView(long size, int absent) {
    eventually(
        () ->
            assertThat(
                    IntStream.range(0, SIZE)
                        .filter(place -> place != absent)
                        .mapToObj(place -> ask(place, Command.HEALTHY_MEMBERS)))
                .containsOnly(size));
  }

  /** Ends every JVM, and holds all their calls to the promises. Returns those calls. */
  List<Call> stopAndCheck() throws IOException {
    close();
    List<Call> history = entriesBesides(NOBODY).stream().map(Journal.Entry::call).toList();
    Checker.check(history);
    return history;
  }

  List<Journal.Entry> entriesBesides(int place) throws IOException {
    List<Journal.Entry> entries = new ArrayList<>();
    for (Jvm jvm : all) {
      if (jvm.place() != place) {
        entries.addAll(Journal.read(jvm.journal()));
      }
    }
    return entries;
  }

  /** What the writes that failed told their callers, on any member. */
  Set<String> failures() throws IOException {
    Set<String> failures = new TreeSet<>();
    for (Jvm jvm : all) {
      Files.readAllLines(jvm.log()).stream()
          .filter(line -> line.startsWith(Traffic.FAILURE))
          .forEach(line -> failures.add("Member " + jvm.place() + ": " + line));
    }
    return failures;
  }

  @Override
  public void close() {
    all.forEach(jvm -> jvm.process().destroyForcibly());
    all.forEach(jvm -> jvm.process().onExit().join());
  }
}
