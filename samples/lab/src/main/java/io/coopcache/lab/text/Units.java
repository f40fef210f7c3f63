package io.coopcache.lab.text;

import io.coopcache.internal.settings.Durations;
import io.coopcache.internal.settings.Sizes;
import io.coopcache.internal.store.Room;
import java.math.BigDecimal;
import java.util.List;

/** Sizes and times, spelled as the settings spell them. */
public final class Units {
  private static final List<String> BYTE_UNITS = List.of("B", "KB", "MB", "GB", "TB");
  private static final int STEP = 1024;

  private Units() {}

  public static long bytes(String text) {
    return Sizes.parse(text);
  }

  public static double millis(String text) {
    return Durations.parse(text).toNanos() / 1e6;
  }

  /** A time, exactly. */
  public static String time(double millis) {
    BigDecimal exact = BigDecimal.valueOf(millis);
    return millis < 1
        ? exact.movePointRight(3).stripTrailingZeros().toPlainString() + "us"
        : exact.stripTrailingZeros().toPlainString() + "ms";
  }

  /** A member's bound, exactly: a count of entries, or a size. */
  public static String capacity(Room room) {
    if (!room.countsBytes()) {
      return Long.toString(room.maxEntries());
    }
    long size = room.maxBytes();
    int unit = 0;
    for (; size % STEP == 0 && unit < BYTE_UNITS.size() - 1; unit++) {
      size /= STEP;
    }
    return size + BYTE_UNITS.get(unit);
  }

  /** A size, rounded for a person. */
  public static String about(long bytes) {
    double size = (double) bytes;
    int unit = 0;
    for (; size >= STEP && unit < BYTE_UNITS.size() - 1; unit++) {
      size /= STEP;
    }
    return Table.decimal(size, unit == 0 ? 0 : 1) + BYTE_UNITS.get(unit);
  }
}
