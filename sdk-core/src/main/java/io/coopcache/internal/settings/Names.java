package io.coopcache.internal.settings;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** How names are spelled in settings, and which one a misspelling meant. */
final class Names {
  /** Bounds the work of comparing names. */
  private static final int MAX_COMPARED_CHARS = 200;

  private Names() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The name as an environment variable spells it. */
  static String variable(String name) {
    return name.toUpperCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "_");
  }

  static String nearest(String name, List<String> candidates) {
    return candidates.stream().min(Comparator.comparingInt(c -> distance(name, c))).orElseThrow();
  }

  /** Levenshtein distance, blind to case and punctuation. */
  static int distance(String first, String second) {
    String from = tail(first);
    String to = tail(second);
    int[] row = new int[to.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replace = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }

  private static String tail(String name) {
    return variable(name.substring(Math.max(0, name.length() - MAX_COMPARED_CHARS)));
  }
}
