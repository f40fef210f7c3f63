package io.coopcache.lab.text;

/** A line of a file, numbered from one, without its line end. */
public record Line(long number, String text) {
  private static final int MAX_QUOTED_CHARS = 60;

  /** Quotes a user's text for a message: short, and with nothing that a terminal would obey. */
  public static String quote(String text) {
    boolean cut = text.length() > MAX_QUOTED_CHARS;
    return "\"" + printable(cut ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text) + "\"";
  }

  /** Replaces control characters. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }
}
