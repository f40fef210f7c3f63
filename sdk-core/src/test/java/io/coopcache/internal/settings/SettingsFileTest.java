package io.coopcache.internal.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coopcache.internal.store.Room;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import javax.cache.CacheException;
import javax.cache.configuration.MutableConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsFileTest {
  private static final String FILE =
      """
      coopcache.group = café
      # A comment.
      coopcache.members = a:1,\\
          b:2
      coopcache.distances = 250us, 1ms
      coopcache.allowed-classes = com.shop.**
      coopcache.caches.a.max-bytes = 256 mb
      coopcache.caches.a.ttl = PT30S
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false"
  })
  void readsFilesAsEditorsSaveThem(Charset charset, boolean mark) throws IOException {
    String text = (mark ? "\uFEFF" : "") + FILE.replace("\n", " \t\r\n");
    Files.write(folder.resolve("coopcache.properties"), text.getBytes(charset));
    Settings settings = load("coopcache:a");
    assertThat(settings.group()).isEqualTo("café");
    assertThat(settings.transportSettings()).containsEntry("coopcache.members", "a:1,b:2");
    assertThat(settings.forCache("a", new MutableConfiguration<>()).room())
        .isEqualTo(Room.ofBytes(256 << 20));
  }

  @Test
  void aLegacyCodePageIsToleratedOnlyInComments() throws IOException {
    Path file = folder.resolve("coopcache.properties");
    Files.writeString(file, "# café\ncoopcache.group=shop", ISO_8859_1);
    assertThat(load("coopcache:a").group()).isEqualTo("shop");
    Files.writeString(file, "# café\ncoopcache.group=café", ISO_8859_1);
    assertThatThrownBy(() -> load("coopcache:a")).hasMessageContaining("line 2 is not valid UTF-8");
  }

  @Test
  void aUriThatNamesAFileReplacesTheOneOnTheClassPath() throws IOException {
    Files.writeString(
        folder.resolve("coopcache.properties"), "coopcache.group=a\ncoopcache.min-members=2");
    Path other = Files.writeString(folder.resolve("other.properties"), "coopcache.group=b");
    for (String uri :
        List.of(other.toUri().toString(), "classpath:/other.properties", "other.properties")) {
      assertThat(load(uri).transportSettings()).isEqualTo(Map.of("coopcache.group", "b"));
    }
    for (String name : List.of("coopcache:other.properties", "urn:x", "name")) {
      assertThat(load(name).group()).isEqualTo("a");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file:/missing.properties",
        "classpath:missing.properties",
        "missing.properties",
        "https://127.0.0.1/a.properties"
      })
  void aFileThatCannotBeReadFailsTheStart(String uri) {
    assertThatThrownBy(() -> load(uri))
        .isInstanceOf(CacheException.class)
        .hasMessageContaining(uri);
  }

  @ParameterizedTest
  @CsvSource({"group=shop,coopcache.group", "copcache.bind=a,coopcache.bind", "<config>,line 2"})
  void aStrayLineFailsTheStart(String line, String hint) throws IOException {
    Files.writeString(folder.resolve("coopcache.properties"), "# A comment.\n" + line);
    assertThatThrownBy(() -> load("coopcache:a"))
        .hasMessageContainingAll("coopcache.properties", hint);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "coopcache.secret=\nhunter2",
        "coopcache.secret=a,\nhunter2cache==",
        "coopcache.secrethunter2==",
        "coopcache.secret-hunter2",
        "coopcache.secrets=hunter2",
        "coopcache.secret=hunter2\\uZZ",
        "coopcache.bind=a:1\\\ncoopcache.secret=hunter2",
        "coopcache.group=a coopcache.secret=hunter2"
      })
  void noErrorShowsTheSecret(String text) throws IOException {
    Files.writeString(folder.resolve("coopcache.properties"), text);
    assertThatThrownBy(() -> load("coopcache:a"))
        .isInstanceOf(CacheException.class)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void aHugeFileIsRefused() throws IOException {
    Files.write(folder.resolve("coopcache.properties"), new byte[SettingsFile.MAX_FILE_BYTES + 1]);
    assertThatThrownBy(() -> load("coopcache:a")).hasMessageContaining("larger than");
  }

  @Test
  void damagedFilesAreReadOrRefused() {
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 1_500; i++) {
      StringBuilder text = new StringBuilder(FILE);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        String alphabet = "\\u.,:=*_-9eP[] \n\0ßİ\uD800";
        String noise = String.valueOf(alphabet.charAt(random.nextInt(alphabet.length())));
        text.replace(
            at, at + random.nextInt(3), noise.repeat(i % 100 == 0 ? 100_000 : random.nextInt(3)));
      }
      try {
        Source source = SettingsFile.parse("fuzz", text.toString().getBytes(UTF_8));
        new Settings(List.of(source), null, getClass().getClassLoader())
            .forCache("a", new MutableConfiguration<>());
      } catch (IOException | CacheException e) {
        assertThat(e.getMessage()).hasSizeLessThan(1_000);
        refused++;
      }
    }
    assertThat(refused).isStrictlyBetween(500, 1_500);
  }

  private Settings load(String uri) throws IOException {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
      return Settings.load(URI.create(uri), loader, new Properties(), new Properties(), Map.of());
    }
  }
}
