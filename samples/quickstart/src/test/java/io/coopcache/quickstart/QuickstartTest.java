package io.coopcache.quickstart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class QuickstartTest {
  @Test
  void printsEachNewPriceLogsNoWarningAndEnds(@TempDir Path folder) throws Exception {
    Path out = folder.resolve("out");
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dcoopcache.bind=" + loopbackOfOurOwn(),
                "-cp",
                System.getProperty("java.class.path"),
                Quickstart.class.getName())
            .redirectOutput(out.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(120, SECONDS)).as("ends by itself").isTrue();
    } finally {
      process.destroyForcibly();
    }

    assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    assertThat(Files.readAllLines(out, UTF_8)).isEqualTo(List.of("3", "4"));
    assertThat(Files.readAllLines(log, UTF_8))
        .noneMatch(line -> line.contains(" WARN ") || line.contains("--add-opens"))
        .anyMatch(line -> line.contains("shop"));
  }

  /** Keeps clear of other builds on this machine. Only Linux answers on all of 127.0.0.0/8. */
  private static String loopbackOfOurOwn() {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    return OS.LINUX.isCurrentOs()
        ? "127.%s.%s.1".formatted(random.nextInt(1, 255), random.nextInt(1, 255))
        : "127.0.0.1";
  }
}
