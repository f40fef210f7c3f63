package io.coopcache.hazelcast.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coopcache.internal.sim.Call;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One JVM's calls, in a file. A write is noted before it can take effect, and nothing is buffered,
 * so the file is complete even after kill -9. {@link System#nanoTime} is one clock for all the
 * processes of a machine.
 */
final class Journal {
  private static final String NONE = "-";

  private final OutputStream file;
  private final AtomicLong ids = new AtomicLong();

  /** A call, and when its caller got control back, even if by an exception. */
  record Entry(Call call, long returned) {
    boolean threw() {
      return call.end() == Call.UNFINISHED && returned != Call.UNFINISHED;
    }
  }

  Journal(Path path) throws IOException {
    file = new FileOutputStream(path.toFile(), true);
  }

  long nextId() {
    return ids.incrementAndGet();
  }

  /** Notes what is known of a call. A later note with the same id replaces this one. */
  void note(long id, Call call, long returned) {
    String line =
        String.join(
            " ",
            Long.toString(id),
            call.kind().name(),
            text(call.key()),
            text(call.read()),
            text(call.written()),
            call.start() + " " + call.end() + " " + returned + "\n");
    try {
      file.write(line.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Entry> read(Path path) throws IOException {
    String text = Files.readString(path, UTF_8);
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (String line : text.substring(0, text.lastIndexOf('\n') + 1).lines().toList()) {
      String[] words = line.split(" ", -1);
      Call call =
          new Call(
              Call.Kind.valueOf(words[1]),
              value(words[2]),
              value(words[3]),
              value(words[4]),
              Long.parseLong(words[5]),
              Long.parseLong(words[6]));
      entries.put(words[0], new Entry(call, Long.parseLong(words[7])));
    }
    return List.copyOf(entries.values());
  }

  private static String text(String value) {
    return value == null ? NONE : value;
  }

  private static String value(String text) {
    return text.equals(NONE) ? null : text;
  }
}
