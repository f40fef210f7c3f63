package io.coopcache.internal.settings;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;

/** Parses times as people type them. */
public final class Durations {
  private static final String TIME = "a time with its unit, such as 250us, 30s, 1h30m or PT30S";

  private Durations() {}

  /**
   * Parses {@code 30s}, {@code 1.5 hours}, {@code 1h30m} or {@code PT30S}. Only zero may lack a
   * unit, since frameworks disagree on what a bare number means.
   *
   * @return a time that is not negative and fits a long in nanoseconds
   * @throws IllegalArgumentException if the text is no such time
   */
  public static Duration parse(String text) {
    String plain = Quantity.normalize(text, TIME).toLowerCase(Locale.ROOT);
    try {
      long nanos = plain.startsWith("p") ? Duration.parse(plain).toNanos() : sum(plain, text);
      if (nanos < 0) {
        throw Quantity.expected(TIME, text);
      }
      return Duration.ofNanos(nanos);
    } catch (DateTimeParseException e) {
      throw Quantity.expected(TIME, text);
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(plain + " is too large", e);
    }
  }

  private static long sum(String plain, String text) {
    if (plain.equals("0")) {
      return 0;
    }
    long nanos = 0;
    String rest = plain;
    do {
      Matcher matcher = Quantity.PATTERN.matcher(rest);
      if (!matcher.lookingAt()) {
        throw Quantity.expected(TIME, text);
      }
      Quantity part = Quantity.of(matcher);
      nanos = Math.addExact(nanos, part.times(unit(part.unit(), text).toNanos(1)));
      rest = rest.substring(matcher.end()).strip();
    } while (!rest.isEmpty());
    return nanos;
  }

  private static TimeUnit unit(String name, String text) {
    return switch (name) {
      case "ns", "nanos", "nanosecond", "nanoseconds" -> TimeUnit.NANOSECONDS;
      case "us", "μs", "micros", "microsecond", "microseconds" -> TimeUnit.MICROSECONDS;
      case "ms", "msec", "millis", "millisecond", "milliseconds" -> TimeUnit.MILLISECONDS;
      case "s", "sec", "secs", "second", "seconds" -> TimeUnit.SECONDS;
      case "m", "min", "mins", "minute", "minutes" -> TimeUnit.MINUTES;
      case "h", "hr", "hrs", "hour", "hours" -> TimeUnit.HOURS;
      case "d", "day", "days" -> TimeUnit.DAYS;
      default -> throw Quantity.expected(TIME, text);
    };
  }
}
