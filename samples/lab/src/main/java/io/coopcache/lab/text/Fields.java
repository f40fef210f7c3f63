package io.coopcache.lab.text;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Splits delimited text into trimmed fields. Unlike a CSV library it gives up on one broken row
 * only, so that a stray quote costs a trace one line and not all that follow.
 */
public final class Fields {
  /** The separators that are recognised. */
  public static final String SEPARATORS = ",\t;|";

  /** How many lines one row may span, through line breaks inside quotes. */
  private static final int MAX_LINES_PER_ROW = 32;

  private static final CharMatcher PADDING =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\0\032\u200B")).precomputed();

  private Fields() {}

  public static String trim(String text) {
    return PADDING.trimFrom(text);
  }

  /** A keyword or a column's name, as it is compared: in plain lower-case letters. */
  public static String word(String text) {
    return trim(Normalizer.normalize(text, Normalizer.Form.NFKC)).toLowerCase(Locale.ROOT);
  }

  /** The fields of the row that starts at {@code first}, or null if a quote in it is left open. */
  public static @Nullable List<String> row(Line first, Lines rest, char separator)
      throws IOException {
    List<String> fields = split(first.text(), separator);
    if (fields != null) {
      return fields;
    }
    StringBuilder text = new StringBuilder(first.text());
    List<Line> taken = new ArrayList<>();
    for (Line more; taken.size() < MAX_LINES_PER_ROW && (more = rest.next()) != null; ) {
      taken.add(more);
      text.append('\n').append(more.text());
      if (more.text().replace("\"\"", "").contains("\"")) {
        fields = split(text.toString(), separator);
        if (fields != null) {
          return fields;
        }
      }
    }
    rest.unread(taken);
    return null;
  }

  /** The fields up to the last that is not empty, or null if a quoted one does not end properly. */
  public static @Nullable List<String> split(String text, char separator) {
    List<String> fields = new ArrayList<>();
    for (int at = 0; at <= text.length(); ) {
      int start = at;
      while (start < text.length() && text.charAt(start) == ' ') {
        start++;
      }
      int end;
      if (text.startsWith("\"", start)) {
        int close = closingQuote(text, start);
        if (close < 0) {
          return null;
        }
        end = endOfField(text, close, separator);
        if (!trim(text.substring(close + 1, end)).isEmpty()) {
          return null;
        }
        fields.add(trim(text.substring(start + 1, close).replace("\"\"", "\"")));
      } else {
        end = endOfField(text, start, separator);
        fields.add(trim(text.substring(start, end)));
      }
      at = end + 1;
    }
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }

  private static int endOfField(String text, int from, char separator) {
    int end = text.indexOf(separator, from);
    return end < 0 ? text.length() : end;
  }

  private static int closingQuote(String text, int opening) {
    int quote = text.indexOf('"', opening + 1);
    while (quote >= 0 && text.startsWith("\"", quote + 1)) {
      quote = text.indexOf('"', quote + 2);
    }
    return quote;
  }
}
