package io.coopcache.shop;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.h2.tools.Server;

/** An H2 server in this JVM, and two instances in JVMs of their own, as if in two zones. */
final class Deployment implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Duration MAX_START = Duration.ofMinutes(5);
  private static final Duration MAX_STOP = Duration.ofSeconds(30);
  private static final int MAX_PORTS_TRIED = 100;

  /** Below the ports that systems give to outgoing connections, so a free one stays free. */
  private static final AtomicInteger nextPort =
      new AtomicInteger(ThreadLocalRandom.current().nextInt(10_000, 30_000));

  private final HttpClient http = HttpClient.newHttpClient();
  private final List<Integer> httpPorts;
  private final List<Process> instances = new CopyOnWriteArrayList<>();
  private final Server database;

  Deployment(int firstPort, int secondPort) throws IOException, SQLException {
    httpPorts = List.of(firstPort, secondPort);
    String password = UUID.randomUUID().toString();
    System.setProperty("h2.bindAddress", LOOPBACK);
    try (Connection connection =
            DriverManager.getConnection("jdbc:h2:mem:shop;DB_CLOSE_DELAY=-1", "shop", password);
        Statement statement = connection.createStatement()) {
      statement.execute("runscript from 'classpath:/books.sql'");
    }
    database = Server.createTcpServer("-tcpPort", "0", "-tcpDaemon").start();
    List<String> members = List.of(LOOPBACK + ":" + freePort(), LOOPBACK + ":" + freePort());
    for (int i = 0; i < 2; i++) {
      start(
          httpPorts.get(i),
          "--spring.datasource.url=jdbc:h2:tcp://"
              + LOOPBACK
              + ":"
              + database.getPort()
              + "/mem:shop",
          "--spring.datasource.username=shop",
          "--spring.datasource.password=" + password,
          "--coopcache.bind=" + members.get(i),
          "--coopcache.members=" + String.join(",", members),
          "--coopcache.location=zone-" + (i + 1));
    }
  }

  static int freePort() throws IOException {
    for (int tries = 1; ; tries++) {
      try (var socket =
          new ServerSocket(nextPort.getAndIncrement(), 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (BindException taken) {
        if (tries == MAX_PORTS_TRIED) {
          throw taken;
        }
      }
    }
  }

  /** Returns once both instances answer, and each counts the other in its group. */
  void awaitReady() throws InterruptedException {
    long start = System.nanoTime();
    while (!isReady(0) || !isReady(1)) {
      if (!instances.stream().allMatch(Process::isAlive)) {
        throw new IllegalStateException("An instance failed to start; its log is above");
      }
      if (System.nanoTime() - start > MAX_START.toNanos()) {
        throw new IllegalStateException("The instances were not ready after " + MAX_START);
      }
      Thread.sleep(250);
    }
  }

  void awaitEnd() throws InterruptedException {
    for (Process instance : instances) {
      instance.waitFor();
    }
  }

  HttpResponse<String> send(int instance, String method, String path)
      throws IOException, InterruptedException {
    URI uri = URI.create("http://" + LOOPBACK + ":" + httpPorts.get(instance) + path);
    HttpRequest request =
        HttpRequest.newBuilder(uri)
            .method(method, HttpRequest.BodyPublishers.noBody())
            .timeout(Duration.ofMinutes(1))
            .build();
    return http.send(request, HttpResponse.BodyHandlers.ofString());
  }

  /** Stops one instance as a deploy would. */
  void stop(int instance) {
    Process process = instances.get(instance);
    // Unlike the process's own method, this leaves its output to be read to the end.
    process.toHandle().destroy();
    try {
      if (!process.waitFor(MAX_STOP.toSeconds(), TimeUnit.SECONDS)) {
        process.destroyForcibly();
      }
    } catch (InterruptedException e) {
      process.destroyForcibly();
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    for (int i = 0; i < instances.size(); i++) {
      stop(i);
    }
    database.stop();
  }

  private boolean isReady(int instance) throws InterruptedException {
    try {
      String path = "/actuator/metrics/coopcache.group.members";
      return send(instance, "GET", path).body().contains("\"value\":2.0");
    } catch (IOException notYet) {
      return false;
    }
  }

  private void start(int httpPort, String... settings) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(List.of(java, "-Xmx384m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    String classPath = System.getProperty("java.class.path");
    command.addAll(
        classPath.contains(File.pathSeparator)
            ? List.of("-cp", classPath, Demo.class.getName())
            : List.of("-jar", classPath));
    command.addAll(List.of(Demo.INSTANCE, "--server.port=" + httpPort));
    command.addAll(List.of(settings));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    instances.add(process);
    Thread echo = new Thread(() -> echo(process.inputReader(), "[" + httpPort + "] "));
    echo.setDaemon(true);
    echo.start();
  }

  private static void echo(BufferedReader output, String prefix) {
    try (output) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        System.out.println(prefix + line);
      }
    } catch (IOException e) {
      System.out.println(prefix + "Its output has ended: " + e.getMessage());
    }
  }
}
