package io.coopcache.lab.trace;

import io.coopcache.lab.text.Fields;
import io.coopcache.lab.text.Line;
import io.coopcache.lab.text.Lines;
import io.coopcache.lab.text.Progress;
import io.coopcache.lab.workload.Workload;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads trace files. */
public final class Traces {
  /** How many lines decide the format, and so how far down a header may stand. */
  private static final int HEAD_LINES = 50;

  private static final String KEYS_HINT = ", or pass --trace-format keys if each line is one key";

  private Traces() {}

  /** Reads a file, and tells {@code err} of its progress and of the lines that it skipped. */
  public static Workload read(Path file, TraceFormat format, PrintWriter err) throws IOException {
    try (InputStream in = Lines.openFile(file)) {
      return read(String.valueOf(file.getFileName()), in, Files.size(file), format, err);
    }
  }

  /** Reads a stream of {@code length} bytes, or of unknown length if that is 0. */
  public static Workload read(
      String name, InputStream in, long length, TraceFormat format, PrintWriter err)
      throws IOException {
    Spool spool = new Spool(name);
    try {
      Intake intake = new Intake(spool);
      String shown = Line.printable(name);
      try (Progress progress = new Progress(err, "Reading " + shown, length);
          Lines lines = new Lines(shown, new Watched(in, progress))) {
        parse(lines, format, intake);
      }
      if (spool.requests() == 0) {
        throw new IllegalArgumentException(
            intake.warnings().stream()
                .reduce(shown + " holds no requests", (a, b) -> a + "; " + b));
      }
      intake.warnings().forEach(warning -> err.println("warning: " + shown + ": " + warning));
      err.flush();
      spool.flush();
      return spool;
    } catch (IOException | RuntimeException e) {
      spool.close();
      throw e;
    }
  }

  private static void parse(Lines lines, TraceFormat format, Intake intake) throws IOException {
    List<Line> head = lines.peek(HEAD_LINES);
    if (head.isEmpty()) {
      return;
    }
    Header header = Header.find(head);
    if (format == TraceFormat.KEYS) {
      KeyList.read(List.of(), lines, intake);
    } else if (format == TraceFormat.LOG
        || (format == TraceFormat.AUTO && AccessLog.matches(head))) {
      AccessLog.read(lines, intake);
    } else if (header != null) {
      new TraceTable(header, lines, intake).read();
    } else if (format == TraceFormat.TABLE || looksLikeRecords(head)) {
      throw lines.error(
          head.get(0).number(),
          Line.quote(head.get(0).text())
              + " is no access log entry, and no header with a column named key; add such a header"
              + KEYS_HINT);
    } else {
      KeyList.read(head, lines, intake);
    }
  }

  /** Whether nearly every line has several fields, so that taking it whole would be a guess. */
  private static boolean looksLikeRecords(List<Line> head) {
    for (char separator : ",\t;".toCharArray()) {
      long records =
          head.stream()
              .map(line -> Fields.split(Fields.trim(line.text()), separator))
              .filter(fields -> fields != null && fields.size() > 1)
              .count();
      if (records * 4 > head.size() * 3L) {
        return true;
      }
    }
    return head.stream().allMatch(line -> line.text().strip().matches("[\\[{].*\":.*"));
  }

  /** Reports the bytes read from the file itself, before any unpacking. */
  private static final class Watched extends FilterInputStream {
    private final Progress progress;

    Watched(InputStream in, Progress progress) {
      super(in);
      this.progress = progress;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      progress.advance(Math.max(0, count));
      return count;
    }

    /** Gzip looks for a further stream only if told there is more, and a pipe may not know yet. */
    @Override
    public int available() {
      return 1;
    }
  }
}
