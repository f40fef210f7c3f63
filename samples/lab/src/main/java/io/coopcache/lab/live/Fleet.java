package io.coopcache.lab.live;

import com.google.common.collect.Lists;
import com.google.common.net.InetAddresses;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** The members' JVMs, which end when it is closed or when the lab is interrupted. */
final class Fleet implements AutoCloseable {
  /** Below the ports that systems give to outgoing connections, so a free one stays free. */
  private static final int LOWEST_PORT = 10_000;

  private static final int HIGHEST_PORT = 32_000;
  private static final int MAX_PORTS_TRIED = 1_000;
  private static final Duration MAX_FORMING_TIME = Duration.ofMinutes(2);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(50);
  private static final String LOOPBACK = "127.0.0.1";

  private final List<MemberProcess> members = new CopyOnWriteArrayList<>();
  private final Thread onInterrupt = new Thread(this::killAll, "end-members");

  Fleet() {
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  /** Returns once every member sees all the others. */
  void start(Setup setup) throws IOException {
    String group = "live-" + UUID.randomUUID();
    List<String> addresses = freeAddresses(setup.members());
    for (int i = 0; i < setup.members(); i++) {
      members.add(MemberProcess.start(i + 1, setup.settings(group, i, addresses)));
    }
    // With one member up, the others need no election.
    members.get(0).ask(MemberMain.OPEN);
    // More at once than there are cores would start no sooner, and could starve one another.
    int cores = Runtime.getRuntime().availableProcessors();
    for (List<MemberProcess> wave : Lists.partition(members.subList(1, members.size()), cores)) {
      wave.forEach(member -> member.tell(MemberMain.OPEN));
      wave.forEach(MemberProcess::answer);
    }
    awaitOneGroup();
  }

  MemberProcess member(int index) {
    return members.get(index);
  }

  List<Tally> tallies() {
    return members.stream().map(member -> Tally.parse(member.ask(MemberMain.TALLY))).toList();
  }

  private void awaitOneGroup() {
    String everyone = Integer.toString(members.size());
    long start = System.nanoTime();
    while (!members.stream().allMatch(member -> member.ask(MemberMain.VIEW).equals(everyone))) {
      if (System.nanoTime() - start > MAX_FORMING_TIME.toNanos()) {
        throw new RunFailedException("the members did not form one group");
      }
      Uninterruptibles.sleepUninterruptibly(POLL_INTERVAL);
    }
  }

  private static List<String> freeAddresses(int count) {
    int first = ThreadLocalRandom.current().nextInt(LOWEST_PORT, HIGHEST_PORT - MAX_PORTS_TRIED);
    List<String> addresses =
        IntStream.range(first, first + MAX_PORTS_TRIED)
            .filter(Fleet::isFree)
            .limit(count)
            .mapToObj(port -> LOOPBACK + ":" + port)
            .toList();
    if (addresses.size() < count) {
      throw new RunFailedException("cannot listen on " + LOOPBACK);
    }
    return addresses;
  }

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddresses.forString(LOOPBACK))) {
      return socket.isBound();
    } catch (IOException taken) {
      return false;
    }
  }

  private void killAll() {
    members.forEach(MemberProcess::kill);
    members.forEach(MemberProcess::awaitEnd);
  }

  @Override
  public void close() {
    killAll();
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException shuttingDown) {
      throw new RunFailedException("interrupted", shuttingDown);
    }
  }
}
