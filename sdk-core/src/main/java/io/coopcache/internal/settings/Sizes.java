package io.coopcache.internal.settings;

import java.math.BigDecimal;
import java.util.Locale;

/** Parses sizes and counts as people type them. */
public final class Sizes {
  private static final String SIZE = "a size such as 256MB";
  private static final String COUNT = "a whole number such as 10000";

  private Sizes() {}

  /**
   * Parses bytes: {@code 4096}, {@code 256MB}, {@code 256 mb}, {@code 1.5GiB}. Units are powers of
   * 1,024, as in the JVM's own options.
   *
   * @throws IllegalArgumentException if the text is no size
   */
  public static long parse(String text) {
    Quantity quantity = Quantity.parse(text, SIZE);
    int shift =
        switch (quantity.unit().toLowerCase(Locale.ROOT)) {
          case "", "b", "byte", "bytes" -> 0;
          case "k", "kb", "ki", "kib", "kilobyte", "kilobytes" -> 10;
          case "m", "mb", "mi", "mib", "megabyte", "megabytes" -> 20;
          case "g", "gb", "gi", "gib", "gigabyte", "gigabytes" -> 30;
          case "t", "tb", "ti", "tib", "terabyte", "terabytes" -> 40;
          default -> throw Quantity.expected(SIZE, text);
        };
    if (shift == 0 && isFraction(quantity.number())) {
      throw Quantity.expected(SIZE, text);
    }
    return quantity.times(1L << shift);
  }

  /**
   * Parses a count: {@code 10000}, {@code 10,000}, {@code 10_000}, {@code 10k}, {@code 1.5M}. Units
   * are powers of 1,000.
   *
   * @throws IllegalArgumentException if the text is no count
   */
  public static long parseCount(String text) {
    Quantity quantity = Quantity.parse(text, COUNT);
    long factor =
        switch (quantity.unit().toLowerCase(Locale.ROOT)) {
          case "" -> 1;
          case "k" -> 1_000;
          case "m" -> 1_000_000;
          default -> throw Quantity.expected(COUNT, text);
        };
    if (factor == 1 && isFraction(quantity.number())) {
      throw Quantity.expected(COUNT, text);
    }
    return quantity.times(factor);
  }

  /** Also true of 10.000, which is ten thousand to half the world. */
  private static boolean isFraction(BigDecimal number) {
    return number.scale() > 0;
  }
}
