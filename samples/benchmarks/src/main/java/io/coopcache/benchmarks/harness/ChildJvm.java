package io.coopcache.benchmarks.harness;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A JVM on this class path that answers each line with a line, and ends with its input. */
public final class ChildJvm implements AutoCloseable {
  private static final long MAX_ANSWER_SECONDS = 300;
  private static final long MAX_EXIT_SECONDS = 10;

  /** Sets answers apart from whatever else a library prints. */
  private static final String ANSWER = "answer ";

  private final Process process;
  private final BufferedReader answers;
  private final PrintWriter orders;

  public ChildJvm(Class<?> main, List<String> options, Object... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    try {
      process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    answers = process.inputReader(StandardCharsets.UTF_8);
    orders = new PrintWriter(process.outputWriter(StandardCharsets.UTF_8), true);
  }

  /** Within the child. */
  public static void answer(Object line) {
    System.out.println(ANSWER + line);
  }

  public void tell(String line) {
    orders.println(line);
  }

  public String awaitAnswer() {
    var answered = new CompletableFuture<Boolean>();
    var unused =
        answered
            .completeOnTimeout(false, MAX_ANSWER_SECONDS, TimeUnit.SECONDS)
            .thenApply(inTime -> inTime ? process : process.destroyForcibly());
    try {
      for (String line = answers.readLine(); line != null; line = answers.readLine()) {
        if (line.startsWith(ANSWER)) {
          return line.substring(ANSWER.length());
        }
      }
      throw new IllegalStateException("JVM " + process.pid() + " failed, or took too long");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      answered.complete(true);
    }
  }

  /** Of all its threads, the compiler's and the collector's included. */
  public Duration cpuTime() {
    return process.info().totalCpuDuration().orElse(Duration.ZERO);
  }

  @Override
  public void close() {
    orders.close();
    try {
      process.waitFor(MAX_EXIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      process.destroyForcibly();
    }
  }
}
