package io.coopcache.hazelcast.group;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.CoopCacheManager;
import io.coopcache.hazelcast.testing.Group;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.cache.Cache;
import javax.cache.configuration.MutableConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeparateJvmTest {
  private static final int KEYS_PER_COLOUR = 10;

  enum Colour {
    RED,
    GREEN,
    BLUE
  }

  record Key(Colour colour, int size) implements Serializable {}

  @Test
  void recordKeysHoldingAnEnumMatchAcrossJvms(@TempDir Path folder) throws Exception {
    try (Group group = new Group()) {
      Cache<Key, String> cache = open(group.start(0, settings -> settings));
      keys().forEach(key -> cache.put(key, "written here"));

      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      group.settings(1).toProperties().forEach((k, v) -> command.add("-D" + k + "=" + v));
      command.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp"));
      command.addAll(List.of(System.getProperty("java.class.path"), OtherJvm.class.getName()));
      Path output = folder.resolve("output");
      Process other =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      try {
        assertThat(other.waitFor(120, SECONDS)).isTrue();
      } finally {
        other.destroyForcibly();
      }

      String printed = Files.readString(output, UTF_8);
      assertThat(other.exitValue()).as(printed).isZero();
      assertThat(printed)
          .contains("hash=")
          .doesNotContain("hash=" + keys().get(0).hashCode() + ";");
      assertThat(keys()).map(cache::get).containsOnly("written here, and seen there");
    }
  }

  static final class OtherJvm {
    public static void main(String[] args) {
      try (CoopCacheManager manager = CoopCacheManager.open()) {
        Cache<Key, String> cache = open(manager);
        keys().forEach(key -> cache.put(key, cache.get(key) + ", and seen there"));
        System.out.println("hash=" + keys().get(0).hashCode() + ";");
      }
    }

    private OtherJvm() {}
  }

  private static Cache<Key, String> open(CoopCacheManager manager) {
    return manager.createCache("shirts", new MutableConfiguration<>());
  }

  private static List<Key> keys() {
    List<Key> keys = new ArrayList<>();
    for (Colour colour : Colour.values()) {
      for (int size = 0; size < KEYS_PER_COLOUR; size++) {
        keys.add(new Key(colour, size));
      }
    }
    return keys;
  }
}
