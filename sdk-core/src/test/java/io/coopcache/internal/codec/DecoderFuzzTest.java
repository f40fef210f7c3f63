package io.coopcache.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Feeds the decoders damaged bytes, in a JVM with a small heap. */
class DecoderFuzzTest {
  @Test
  void damagedBytesDecodeOrAreRefused(@TempDir Path folder) throws Exception {
    Path log = folder.resolve("fuzz.log");
    Process fuzzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx24m",
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                DecoderFuzzTest.class.getName(),
                "1",
                "20000")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(fuzzer.waitFor(3, TimeUnit.MINUTES)).as("the fuzzer ends").isTrue();
      assertThat(fuzzer.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      fuzzer.destroyForcibly();
    }
  }

  /** Takes a seed and the number of inputs for each decoder. */
  public static void main(String[] args) {
    Random random = new Random(Long.parseLong(args[0]));
    int inputs = Integer.parseInt(args[1]);
    for (Encoding encoding : List.of(Samples.KEYS, Samples.VALUES)) {
      List<byte[]> valid = Samples.distinct().stream().map(encoding::encode).toList();
      int refused = 0;
      for (int i = 0; i < inputs; i++) {
        byte[] bytes = damage(valid.get(random.nextInt(valid.size())), random);
        try {
          encoding.decode(bytes);
        } catch (UndecodableException e) {
          refused++;
        } catch (RuntimeException | Error e) {
          throw new AssertionError(HexFormat.of().formatHex(bytes), e);
        }
      }
      assertThat(refused).isStrictlyBetween(inputs / 2, inputs);
    }
  }

  private static byte[] damage(byte[] valid, Random random) {
    int length = random.nextInt(4) == 0 ? 1 + random.nextInt(valid.length + 8) : valid.length;
    byte[] bytes = Arrays.copyOf(valid, length);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(length);
      int run = Math.min(length - at, 1 + random.nextInt(10));
      switch (random.nextInt(4)) {
        case 0 -> bytes[at] = (byte) random.nextInt(256);
        case 1 -> bytes[at] = 0x7F; // Makes a length huge.
        case 2 -> Arrays.fill(bytes, at, at + run, (byte) 0xFF);
        default -> System.arraycopy(bytes, random.nextInt(length - run + 1), bytes, at, run);
      }
    }
    return bytes;
  }
}
