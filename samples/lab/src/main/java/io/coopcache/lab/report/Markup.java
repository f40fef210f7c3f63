package io.coopcache.lab.report;

import com.google.common.html.HtmlEscapers;
import com.google.errorprone.annotations.FormatMethod;
import java.util.Arrays;
import java.util.Locale;

/** Builds HTML or SVG. Every string put into a template is escaped, so text stays text. */
final class Markup {
  private final StringBuilder text = new StringBuilder();

  @FormatMethod
  void add(String template, Object... values) {
    Object[] escaped = Arrays.stream(values).map(Markup::escape).toArray();
    text.append(String.format(Locale.ROOT, template, escaped)).append('\n');
  }

  /** Adds markup that the lab wrote itself. */
  void raw(String markup) {
    text.append(markup).append('\n');
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private static Object escape(Object value) {
    return value instanceof Number ? value : HtmlEscapers.htmlEscaper().escape(value.toString());
  }
}
