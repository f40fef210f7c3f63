package io.coopcache.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.settings.Settings;
import io.coopcache.internal.store.Room;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import javax.cache.configuration.MutableConfiguration;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class ReplayCommandTest {
  private static final String ZIPF = "zipf:requests=3000,keys=400";

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void csvHasARowForEachPolicyAndCapacityAndNothingElse() {
    int code = run("replay", ZIPF, "--capacity=20,5", "--policy=lru,isolated", "--format=csv");
    assertThat(code).isZero();
    List<String> lines = out.toString().lines().toList();
    assertThat(lines.get(0)).startsWith("policy,capacity,mean_cost,");
    assertThat(lines.stream().skip(1).map(row -> row.replaceFirst(",\\d+\\.\\d{4},.*", "")))
        .containsExactly("lru,5", "isolated,5", "lru,20", "isolated,20");
  }

  @Test
  void theTableIsBestFirstAndItsSettingsLoad() throws IOException {
    run("replay", ZIPF, "--capacity=32KB", "--policy=isolated,greedy-dual", "--planner=off");
    String text = out.toString();
    assertThat(text).containsSubsequence("\ngreedy-dual ", "\nisolated ", "less than isolated");

    Properties pasted = new Properties();
    pasted.load(new StringReader(text.substring(text.indexOf("  coopcache."))));
    var cache =
        Settings.load(URI.create("coopcache:a"), getClass().getClassLoader(), pasted)
            .forCache("any", new MutableConfiguration<>());
    assertThat(cache.policy()).isEqualTo("greedy-dual");
    assertThat(cache.planner()).isEqualTo("off");
    assertThat(cache.room()).isEqualTo(Room.ofBytes(32 << 10));
  }

  @Test
  void thePageAndTheChartStandAloneAndKeepTheUsersTextAsText() throws Exception {
    Path trace = Files.writeString(folder.resolve("a&b'%d.txt"), "a\nb\na\n");
    Path topology =
        Files.writeString(folder.resolve("t"), "distances=1ms,2ms\norigin=9ms\n<script>=1\nb=1");
    Path page = folder.resolve("page.html");
    Path chart = folder.resolve("chart.svg");
    run(
        "replay",
        trace.toString(),
        "--topology=" + topology,
        "--capacity=1,2,4",
        "--policy=lru,isolated",
        "--html=" + page,
        "--svg=" + chart);

    assertThat(Files.readString(page))
        .contains("a&amp;b&#39;%d.txt", "location=&lt;script&gt;")
        .doesNotContain("<script", "src=", "href=", "NaN");
    Document svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(chart.toFile());
    assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(6);
    assertThat(svg.getDocumentElement().getTextContent()).contains("a&b'%d.txt");
  }

  @Test
  void thePageNeverOverwritesTheTrace() throws IOException {
    Path trace = Files.writeString(folder.resolve("trace"), "a\nb\n");
    assertThat(run("replay", trace.toString(), "--html=" + trace)).isEqualTo(2);
    assertThat(trace).hasContent("a\nb\n");
  }

  @Test
  void referenceComparesWithTheFilesColumnsAndAveragesGeometrically() throws IOException {
    // Every read is of a new key, so it costs the origin's 10 ms or 100 ms.
    Files.writeString(folder.resolve("cold.csv"), "key\na\nb\nc\n");
    Path file =
        Files.writeString(
            folder.resolve("known.csv"),
            """
            trace,topology,capacity,best_layout,isolated
            cold,zones,5,5,10
            cold,regions,5,12.5,
            absent,zones,5,1,1
            """);
    run("reference", file.toString(), "--policy=isolated", "--trace=cold", "--format=csv");
    assertThat(out.toString().lines().skip(1))
        .containsExactly(
            "isolated,cold,zones,5,10.0000,2.0000,1.0000,0.0000,0.0000",
            "isolated,cold,regions,5,100.0000,8.0000,,0.0000,0.0000",
            "isolated,geometric mean,,,31.6228,4.0000,1.0000,0.0000,0.0000",
            "isolated,maximum,,,100.0000,8.0000,1.0000,0.0000,0.0000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "missing.csv | missing.csv: no such file",
        "zipf --policy=lur | no policy \"lur\"; choose from adaptive,",
        "zipf --topology=zone | is no file, nor one of zones",
        "zipf --capacity=0 | not above 0",
        "zipf --capacity=10,000 | a comma separates capacities",
        "zipf --capacity=64M | may be entries or bytes",
        "zipf --capacity=lots | neither entries",
        "zipf --capacity=5,1MB | all in entries or all in bytes",
        "zipf --html=no/such/page.html | no such directory",
        "zipf:write=5% | NAME one of requests, keys",
        "zipf:writes=5 | writes must be",
        "zipf:keys=1.5 | whole number",
        "paper:levels=9 | more than 1024 members",
      })
  void badInputEndsInOneLineThatSaysWhy(String arguments, String message) {
    assertThat(run(("replay " + arguments).split(" "))).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).contains(message);
    assertThat(out.toString()).isEmpty();
  }

  private int run(String... arguments) {
    return Lab.commandLine()
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(arguments);
  }
}
