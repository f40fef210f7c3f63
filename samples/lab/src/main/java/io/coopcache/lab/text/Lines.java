package io.coopcache.lab.text;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Streams the lines of a text file, gzipped or not, in any usual encoding and with any line end.
 */
public final class Lines implements Closeable {
  /** A longer line is refused as soon as it passes this length. */
  public static final int MAX_LINE_CHARS = 1 << 17;

  private static final int BUFFER_CHARS = 1 << 15;
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final char NO_BREAK_SPACE = '\u00A0';
  private static final char ESCAPE = '\033';
  private static final Pattern COLOUR = Pattern.compile(ESCAPE + "\\[[\\d;]*+[mK]");

  private final String name;
  private final Reader reader;
  private final char[] buffer = new char[BUFFER_CHARS];
  private final StringBuilder text = new StringBuilder();
  private final Deque<Line> ahead = new ArrayDeque<>();
  private int position;
  private int limit;
  private boolean afterReturn;
  private long number;

  public Lines(String name, InputStream in) throws IOException {
    this.name = name;
    try {
      reader = Decoding.open(name, in);
    } catch (EOFException | ZipException e) {
      throw damaged(e);
    }
  }

  /** Reads a short file whole, and refuses one of more than {@code maxLines}. */
  public static List<Line> readAll(Path file, int maxLines) throws IOException {
    try (InputStream in = openFile(file);
        Lines lines = new Lines(file.toString(), in)) {
      List<Line> all = lines.peek(maxLines + 1);
      if (all.size() > maxLines) {
        throw new IllegalArgumentException(file + " has more than " + maxLines + " lines");
      }
      return all;
    }
  }

  public static InputStream openFile(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(file + " is a directory, not a file");
    }
    return Files.newInputStream(file);
  }

  /** The next line that is not blank, or null at the end. */
  public @Nullable Line next() throws IOException {
    if (!ahead.isEmpty()) {
      return ahead.removeFirst();
    }
    Line line = read();
    while (line != null && Fields.trim(line.text()).isEmpty()) {
      line = read();
    }
    return line;
  }

  /** Up to so many of the lines that {@link #next} will return. */
  public List<Line> peek(int count) throws IOException {
    List<Line> lines = new ArrayList<>();
    for (Line line; lines.size() < count && (line = next()) != null; ) {
      lines.add(line);
    }
    unread(lines);
    return lines;
  }

  /** Has {@link #next} return these lines again. */
  public void unread(List<Line> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      ahead.addFirst(lines.get(i));
    }
  }

  /** An error that names this file and one of its lines. */
  public IllegalArgumentException error(long line, String cause) {
    return new IllegalArgumentException(name + ", line " + line + ": " + cause);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private @Nullable Line read() throws IOException {
    text.setLength(0);
    while (position < limit || fill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
      }
      afterReturn = false;
      int start = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      text.append(buffer, start, position - start);
      if (text.length() > MAX_LINE_CHARS) {
        throw error(number + 1, "longer than " + MAX_LINE_CHARS + " characters");
      }
      if (position < limit) {
        afterReturn = buffer[position++] == '\r';
        return line();
      }
    }
    return text.isEmpty() ? null : line();
  }

  /** Drops what concatenating, pasting and a coloured grep leave in a line. */
  private Line line() {
    boolean marked = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK;
    String plain = text.substring(marked ? 1 : 0).replace(NO_BREAK_SPACE, ' ');
    return new Line(
        ++number, plain.indexOf(ESCAPE) < 0 ? plain : COLOUR.matcher(plain).replaceAll(""));
  }

  private boolean fill() throws IOException {
    position = 0;
    try {
      limit = Math.max(0, reader.read(buffer));
    } catch (EOFException | ZipException e) {
      throw damaged(e);
    }
    return limit > 0;
  }

  private IOException damaged(IOException cause) {
    return new IOException(
        name + ": the gzip data is cut short or damaged after line " + number, cause);
  }
}
