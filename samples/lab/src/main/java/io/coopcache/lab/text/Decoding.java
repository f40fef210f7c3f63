package io.coopcache.lab.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Finds from a file's first bytes, never from its name, how it is packed and encoded. */
final class Decoding {
  private static final int SNIFFED_BYTES = 512;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final String GZIP = "\037\213";
  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "PK\003\004", "a zip archive or a spreadsheet; unpack it, or save it as CSV",
          "\320\317\021\340", "an Excel workbook; save it as CSV",
          "\050\265\057\375", "packed with zstd; unpack it, or use gzip",
          "\3757zXZ", "packed with xz; unpack it, or use gzip",
          "BZh91AY", "packed with bzip2; unpack it, or use gzip",
          "PAR1\025", "a Parquet file; export it as CSV");

  private Decoding() {}

  static Reader open(String name, InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw, BUFFER_BYTES);
    if (peek(in).startsWith(GZIP)) {
      in = new BufferedInputStream(new GZIPInputStream(in, BUFFER_BYTES), BUFFER_BYTES);
    }
    String head = peek(in);
    for (Map.Entry<String, String> format : NOT_TEXT.entrySet()) {
      if (head.startsWith(format.getKey())) {
        throw new IllegalArgumentException(name + " is " + format.getValue());
      }
    }
    Charset wide = wideCharset(head);
    if (wide != null) {
      return new InputStreamReader(in, wide);
    }
    if (head.chars().filter(c -> c < '\t' || (c > '\r' && c < ' ')).count()
        > head.length() / 16 + 2) {
      throw new IllegalArgumentException(name + " is not a text file");
    }
    return new LenientUtf8Reader(in);
  }

  private static @Nullable Charset wideCharset(String head) {
    if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("\377\376")) {
      return UTF_16LE;
    }
    if (head.startsWith("\376\377")) {
      return UTF_16BE;
    }
    // Without a mark, UTF-16 shows in the zero half of every ASCII character.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    int most = head.length() / 3;
    if (zeros[1] > most && zeros[0] <= most / 8) {
      return UTF_16LE;
    }
    return zeros[0] > most && zeros[1] <= most / 8 ? UTF_16BE : null;
  }

  /** The next bytes, one to a character. */
  private static String peek(InputStream in) throws IOException {
    in.mark(SNIFFED_BYTES);
    byte[] head = in.readNBytes(SNIFFED_BYTES);
    in.reset();
    return new String(head, ISO_8859_1);
  }
}
