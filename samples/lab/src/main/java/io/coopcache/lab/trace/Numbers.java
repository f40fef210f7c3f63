package io.coopcache.lab.trace;

import com.google.common.primitives.Doubles;
import io.coopcache.lab.text.Line;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one file, with or without grouped thousands. Whether {@code 1.234} is above
 * a thousand depends on the file's decimal mark, which is learned from the numbers that leave no
 * doubt.
 */
final class Numbers {
  private static final char UNDECIDED = 0;
  private static final Pattern SPACING = Pattern.compile("(?<=\\d)[ '’_](?=\\d{3})");
  private static final Pattern EITHER = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern WITH_POINT =
      Pattern.compile("\\+?(?:\\d*+|\\d{1,3}(?:,\\d{2,3})*,\\d{3})(?:\\.\\d*+)?(?:e[-+]?\\d++)?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("\\+?(?:\\d*+|\\d{1,3}(?:\\.\\d{3})++)(?:,\\d*+)?(?:e[-+]?\\d++)?");
  private static final int MAX_NUMBER_CHARS = 64;

  private final char separator;
  private char mark = UNDECIDED;

  Numbers(char separator) {
    this.separator = separator;
  }

  /** Learns from a number, which if {@code whole} cannot have a fraction. */
  void observe(String number, boolean whole) {
    if (mark != UNDECIDED || number.length() > MAX_NUMBER_CHARS) {
      return;
    }
    String text = SPACING.matcher(number).replaceAll("");
    if (EITHER.matcher(text).matches()) {
      if (whole && !text.endsWith("000")) {
        mark = text.contains(".") ? ',' : '.';
      }
    } else if (WITH_POINT.matcher(text).matches() != WITH_COMMA.matcher(text).matches()) {
      mark = WITH_POINT.matcher(text).matches() ? '.' : ',';
    }
  }

  /**
   * The value of a number, or NaN if the text is none or is negative.
   *
   * @throws IllegalArgumentException if it has two readings and nothing in the file decides
   */
  double parse(String number, boolean whole) {
    if (number.length() > MAX_NUMBER_CHARS) {
      return Double.NaN;
    }
    if (!number.isEmpty() && number.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return Double.parseDouble(number);
    }
    observe(number, whole);
    String text = SPACING.matcher(number).replaceAll("");
    boolean point = WITH_POINT.matcher(text).matches();
    if (EITHER.matcher(text).matches()) {
      point = (whole && !text.endsWith("000")) ? text.contains(",") : decide(text) == '.';
    } else if (!point && !WITH_COMMA.matcher(text).matches()) {
      return Double.NaN;
    }
    Double value =
        Doubles.tryParse(point ? text.replace(",", "") : text.replace(".", "").replace(',', '.'));
    return value == null ? Double.NaN : value;
  }

  private char decide(String text) {
    if (mark != UNDECIDED) {
      return mark;
    }
    // Where the comma is the decimal mark, spreadsheets separate fields with semicolons.
    if (separator == ',' || (separator != ';' && text.contains("."))) {
      return '.';
    }
    throw new IllegalArgumentException(
        "%s may be %s or a fraction; write it without the separator, or as %s0"
            .formatted(Line.quote(text), text.replaceAll("[.,]", ""), text));
  }
}
