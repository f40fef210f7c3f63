package io.coopcache.internal.settings;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses the values of settings. Each method refuses with {@link IllegalArgumentException}. */
final class Values {
  private static final int MAX_NAME_CHARS = 255;
  private static final Set<String> NO_TTL = Set.of("none", "never", "off", "eternal");
  private static final Pattern CLASS_PATTERN =
      Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$.]*(?:(?<=\\.)\\*\\*?|(?<!\\.))");

  private Values() {}

  static String name(String text) {
    if (text.length() > MAX_NAME_CHARS || CharMatcher.javaIsoControl().matchesAnyOf(text)) {
      throw Quantity.expected("one line of at most " + MAX_NAME_CHARS + " characters", text);
    }
    // A properties file keeps these, and the member would quietly join a group of its own.
    if (text.startsWith("\"") || text.startsWith("'") || text.contains(" #")) {
      throw Quantity.expected("a name without quotes or a trailing comment", text);
    }
    return text;
  }

  static List<String> list(String text) {
    List<String> items = Splitter.on(',').trimResults().omitEmptyStrings().splitToList(text);
    if (items.isEmpty()) {
      throw new IllegalArgumentException("expected one or more items, separated by commas");
    }
    return items;
  }

  /** Its errors never quote the text. */
  static List<String> secrets(String text) {
    return list(text);
  }

  static String location(String text) {
    List<String> clusters =
        Splitter.on('/').trimResults().splitToList(CharMatcher.is('/').trimFrom(name(text)));
    if (clusters.contains("")) {
      throw Quantity.expected("a path such as eu-west/1a", text);
    }
    return String.join("/", clusters);
  }

  static List<Duration> distances(String text) {
    List<Duration> distances = list(text).stream().map(Durations::parse).toList();
    if (distances.contains(Duration.ZERO)
        || !distances.equals(distances.stream().sorted().toList())) {
      throw Quantity.expected("positive times, nearest first, such as 250us,1ms,30ms", text);
    }
    return distances;
  }

  static int minMembers(String text) {
    long count = Sizes.parseCount(text);
    if (count < 1 || count > Integer.MAX_VALUE) {
      throw Quantity.expected("a number of members, at least 1", text);
    }
    return (int) count;
  }

  static List<String> classPatterns(String text) {
    List<String> patterns = list(text);
    for (String pattern : patterns) {
      if (!CLASS_PATTERN.matcher(pattern).matches()) {
        throw Quantity.expected("a class name, com.shop.* or com.shop.**", pattern);
      }
    }
    return patterns;
  }

  static long maxEntries(String text) {
    return positive(Sizes.parseCount(text), text);
  }

  static long maxBytes(String text) {
    return positive(Sizes.parse(text), text);
  }

  static @Nullable Duration ttl(String text) {
    if (NO_TTL.contains(text.toLowerCase(Locale.ROOT))) {
      return null;
    }
    Duration ttl = Durations.parse(text);
    if (ttl.isZero()) {
      throw Quantity.expected("a positive time, or none", text);
    }
    return ttl;
  }

  static <E extends Enum<E>> E choice(String text, E[] choices) {
    for (E choice : choices) {
      if (choice.name().equals(Names.variable(text))) {
        return choice;
      }
    }
    List<String> names = Arrays.stream(choices).map(Names::of).toList();
    throw Quantity.expected(
        "one of "
            + String.join(", ", names)
            + " (the nearest is "
            + Names.nearest(text, names)
            + ")",
        text);
  }

  private static long positive(long number, String text) {
    if (number == 0) {
      throw Quantity.expected("more than zero", text);
    }
    return number;
  }
}
