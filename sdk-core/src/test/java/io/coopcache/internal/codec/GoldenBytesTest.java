package io.coopcache.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Version 1 of the formats, as another JVM wrote it: a line for each of {@link Samples#distinct}.
 * If this fails, members of two releases would disagree on what a key is.
 */
class GoldenBytesTest {
  private final List<Object> samples = Samples.distinct();

  @Test
  void keysHaveTheirVersionOneBytes() throws IOException {
    List<byte[]> golden = read("keys-v1.hex");
    for (int i = 0; i < samples.size(); i++) {
      assertThat(Samples.KEYS.encode(samples.get(i))).as("line %d", i + 1).isEqualTo(golden.get(i));
    }
  }

  @Test
  void versionOneValuesDecode() throws IOException {
    List<byte[]> golden = read("values-v1.hex");
    for (int i = 0; i < samples.size(); i++) {
      assertThat(Samples.VALUES.decode(golden.get(i)))
          .as("line %d", i + 1)
          .isEqualTo(samples.get(i));
    }
  }

  private static List<byte[]> read(String name) throws IOException {
    try (InputStream in = GoldenBytesTest.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8).lines().map(HexFormat.of()::parseHex).toList();
    }
  }
}
