package io.coopcache.benchmarks.subject;

import static com.google.common.base.Preconditions.checkState;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A group's name, and a free loopback port for each of its members. */
public record Loopback(String group, List<Integer> ports) {
  /** Below the ports that systems give to outgoing connections, so a free one stays free. */
  private static final AtomicInteger NEXT_PORT =
      new AtomicInteger(ThreadLocalRandom.current().nextInt(10_000, 30_000));

  private static final int MAX_TRIES = 1_000;

  static final String HOST = "127.0.0.1";

  public static Loopback reserve(int members) {
    List<Integer> ports =
        Stream.generate(NEXT_PORT::getAndIncrement)
            .limit(MAX_TRIES)
            .filter(Loopback::isFree)
            .limit(members)
            .toList();
    checkState(ports.size() == members, "No free ports on loopback");
    return new Loopback("benchmark-" + UUID.randomUUID(), ports);
  }

  /** Reads what {@link #toString} wrote. */
  public static Loopback parse(String text) {
    List<String> words = List.of(text.split(",", -1));
    return new Loopback(words.get(0), words.stream().skip(1).map(Integer::valueOf).toList());
  }

  List<String> addresses() {
    return ports.stream().map(port -> HOST + ":" + port).toList();
  }

  @Override
  public String toString() {
    return group + ports.stream().map(port -> "," + port).collect(Collectors.joining());
  }

  private static boolean isFree(int port) {
    try (var socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException taken) {
      return false;
    }
  }
}
