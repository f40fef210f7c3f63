package io.coopcache.lab.trace;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.coopcache.lab.workload.Request;
import io.coopcache.lab.workload.Request.Op;
import io.coopcache.lab.workload.Workload;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TracesTest {
  private static final String CLEAN =
      """
      time,client,op,key,size,cost
      1,ann,get,café,2500,0.5
      2,bob,put,tea,10,1200
      3,ann,remove,café,2500,0.5
      """;
  private static final List<Request> EXPECTED =
      List.of(
          new Request(0, Op.GET, 0, 2500, 0.5),
          new Request(1, Op.PUT, 1, 10, 1200),
          new Request(0, Op.REMOVE, 0, 2500, 0.5));

  private final StringWriter warnings = new StringWriter();

  static Stream<Arguments> spellings() {
    String semicolons = CLEAN.replace(',', ';');
    return Stream.of(
        argumentSet("clean", CLEAN),
        argumentSet("byte-order mark", "\uFEFF" + CLEAN),
        argumentSet("Windows line ends", CLEAN.replace("\n", "\r\n")),
        argumentSet("old Mac line ends", CLEAN.replace('\n', '\r').strip()),
        argumentSet("tabs", CLEAN.replace(',', '\t')),
        argumentSet("pipes", CLEAN.replace(',', '|')),
        argumentSet("decimal commas", semicolons.replace('.', ',').replace("1200", "1.200")),
        argumentSet("thousands", CLEAN.replace("2500", "\"2,500\"").replace("1200", "1 200")),
        argumentSet("exponents", CLEAN.replace("2500", "2.5E+03")),
        argumentSet("units in cells", CLEAN.replace("0.5", "500 µs").replace("1200", "1.2s")),
        argumentSet(
            "unit in header",
            CLEAN.replace("cost", "Cost (s)").replace("0.5", "0.0005").replace("1200", "1.2")),
        argumentSet("row of units", CLEAN.replace("cost\n", "cost\ns,,,,bytes,ms\n")),
        argumentSet("capitals", CLEAN.replace("key", "KEY").replace("get", "GET")),
        argumentSet("padding", CLEAN.replace(",", " , ")),
        argumentSet("quotes", CLEAN.replaceAll("[^,\n]+", "\"$0\"")),
        argumentSet("line break in a key", CLEAN.replace("tea", "\"green,\n\"\"tea\"\"\"")),
        argumentSet("empty rows", CLEAN.replace("\n", "\n\n  \n,,,,,\n")),
        argumentSet("title", "Cache traffic, March\nKey,Value\n\n" + CLEAN),
        argumentSet("Excel's separator line", "sep=;\n" + semicolons),
        argumentSet("repeated header", CLEAN + "\uFEFFtime,client,op,key,size,cost\n"),
        argumentSet(
            "dates", CLEAN.replace("\n1,", "\n\"Mar 1, 2024\",").replace("\n2,", "\n1/3/24,")),
        argumentSet("row of totals", CLEAN + "Total,,,3,5010,1201\n"),
        argumentSet("colour codes", CLEAN.replaceFirst("ann", "\033[01;31mann\033[m")),
        argumentSet("separate accent", CLEAN.replaceFirst("é", "e\u0301")),
        argumentSet("other order", CLEAN.replaceAll("(?m)^(.*),([^,\n]*)$", "$2,note,$1")));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingOfATableGivesTheSameRequests(String text) throws IOException {
    assertThat(read(text)).isEqualTo(EXPECTED);
  }

  static Stream<Arguments> encodings() throws IOException {
    return Stream.of(
        argumentSet("UTF-16LE", ("\uFEFF" + CLEAN).getBytes(UTF_16LE)),
        argumentSet("UTF-16BE", ("\uFEFF" + CLEAN).getBytes(UTF_16BE)),
        argumentSet("UTF-16 without a mark", CLEAN.getBytes(UTF_16LE)),
        argumentSet("UTF-32", ("\uFEFF" + CLEAN).getBytes("UTF-32LE")),
        argumentSet("Windows-1252", CLEAN.getBytes("windows-1252")),
        argumentSet("gzip", gzip(CLEAN.getBytes(UTF_8))),
        argumentSet("gzipped UTF-16", gzip(("\uFEFF" + CLEAN).getBytes(UTF_16LE))));
  }

  @ParameterizedTest
  @MethodSource("encodings")
  void everyEncodingGivesTheSameRequests(byte[] file) throws IOException {
    assertThat(read(file)).isEqualTo(EXPECTED);
  }

  @Test
  void keysInALegacyCodePageStayDistinct() throws IOException {
    byte[] file = "да\nно\nда\n".getBytes(Charset.forName("windows-1251"));
    assertThat(read(file)).extracting(Request::key).containsExactly(0, 1, 0);
  }

  @Test
  void aCleanTableDrawsNoWarning() throws IOException {
    read(CLEAN);
    assertThat(warnings.toString()).isEmpty();
  }

  @Test
  void requestsWithoutAClientTakeTurns() throws IOException {
    List<Request> expected = List.of(Request.get(0, 0), Request.get(1, 1), Request.get(2, 0));
    assertThat(read("a\nb\na\n")).isEqualTo(expected);
    assertThat(read("Key\na\nb\na\n")).isEqualTo(expected);
    assertThat(read("Keys of last week\n\na\nb\na\n")).isEqualTo(expected);
    assertThat(read("Monday\n\nkey\na\nb\na\n")).isEqualTo(expected);
    assertThat(read("client,key\n,a\n,b\n,a\n")).isEqualTo(expected);
  }

  @Test
  void linesOfWordsAreKeysWithAWarning() throws IOException {
    assertThat(read("select a from t\nselect b from t\n")).hasSize(2);
    assertThat(warnings.toString()).contains("each whole line as one key");
  }

  @Test
  void aKeyMayBeNamedLikeAColumn() throws IOException {
    assertThat(read("size\nkey\ntime\nkey\n")).extracting(Request::key).containsExactly(0, 1, 2, 1);
  }

  @Test
  void badLinesAreSkippedAndCountedByCause() throws IOException {
    List<Request> requests =
        read(
            "key,op,size\na,get,1\n,get,1\nb,peek,1\n\"c,get,1\nd,get,-4\ne,get,big\n\"a\",get,1\n");
    assertThat(requests).extracting(Request::key).containsExactly(0, 0);
    assertThat(warnings.toString())
        .contains("1 line: no key (line 3")
        .contains("1 line: op is not get, put or remove (line 4")
        .contains("1 line: a quote is not closed (line 5")
        .contains("2 lines: size is not a number of bytes below 2 GB (first at line 6");
  }

  @Test
  void anAccessLogGivesItsSuccessfulRequestsWithTheSizeOfTheValue() throws IOException {
    String log =
        """
        h1 - - [01/Jul/1995:00:00:01 -0400] "GET /a HTTP/1.0" 304 0
        h2\u00A0- ann [2024-03-01T10:00:00Z] "GET /a HTTP/1.1" 200 600 "http://r/" "Agent \\"x\\""
        h2 - - [01/Jul/1995:00:00:02 -0400] "GET /gone HTTP/1.0" 404 -
        h2 - - [01/Jul/1995:00:00:02 -0400] "POST /a HTTP/1.0" 200 5
        site:443 h1 - - [01/Jul/1995:00:00:03 -0400] "DELETE /b?x=1" 204 -
        server restarted
        """;
    assertThat(read(log))
        .containsExactly(
            new Request(0, Op.GET, 0, 600, Request.UNKNOWN),
            new Request(1, Op.GET, 0, 600, Request.UNKNOWN),
            new Request(0, Op.REMOVE, 1, Request.UNKNOWN, Request.UNKNOWN));
    assertThat(warnings.toString()).contains("(line 3", "(line 4", "(line 6");
  }

  @Test
  void whatIsAmbiguousIsRefusedWithLineAndCause() {
    assertThatThrownBy(() -> read("key;cost\na;1.250\n"))
        .hasMessageContainingAll("line 2", "\"1.250\" may be 1250 or a fraction");
    assertThatThrownBy(() -> read("1,a,20\n2,b,30\n"))
        .hasMessageContainingAll("line 1", "column named key", "--trace-format keys");
    assertThatThrownBy(() -> read("time,url,size\n1,a,20\n"))
        .hasMessageContainingAll("line 1", "no column is named key");
    assertThatThrownBy(() -> read("key,Key\na,b\n")).hasMessageContaining("two columns");
  }

  @Test
  void aFileWithoutRequestsIsRefused() {
    assertThatThrownBy(() -> read("")).hasMessageContaining("no requests");
    assertThatThrownBy(() -> read("key,size\n")).hasMessageContaining("no requests");
    assertThatThrownBy(() -> read("key,cost\na,$5\n"))
        .hasMessageContainingAll("not a time", "line 2");
    assertThatThrownBy(() -> read("PK\003\004....")).hasMessageContaining("zip archive");
    assertThatThrownBy(() -> read(new byte[600])).hasMessageContaining("not a text file");
  }

  @Test
  void aGzipFileThatIsCutShortIsRefused() throws IOException {
    byte[] whole = gzip(CLEAN.getBytes(UTF_8));
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 12)))
        .hasMessageContaining("cut short");
  }

  @Test
  void anAbsurdLineIsRefusedBeforeItIsReadToItsEnd() {
    InputStream line = new ByteArrayInputStream("x".repeat(4 << 20).getBytes(UTF_8));
    assertThatThrownBy(() -> read(line)).hasMessageContainingAll("line 1", "longer than");
    assertThat(line).isNotEmpty();
  }

  @Test
  void aTraceLongerThanEveryBufferComesBackWhole() throws IOException {
    StringBuilder text = new StringBuilder();
    List<Request> expected = new ArrayList<>();
    for (int n = 0; n < 30_000; n++) {
      text.append("ключ").append(n % 1500).append("\r\n");
      expected.add(Request.get(n, n % 1500));
    }
    assertThat(read(text.toString())).isEqualTo(expected);
  }

  private List<Request> read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private List<Request> read(byte[] file) throws IOException {
    return read(new ByteArrayInputStream(file));
  }

  private List<Request> read(InputStream in) throws IOException {
    try (Workload trace = Traces.read("t", in, 0, TraceFormat.AUTO, new PrintWriter(warnings))) {
      List<Request> requests = new ArrayList<>();
      trace.forEach(requests::add);
      return requests;
    }
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }
}
