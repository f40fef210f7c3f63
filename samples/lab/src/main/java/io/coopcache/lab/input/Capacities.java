package io.coopcache.lab.input;

import static com.google.common.base.Preconditions.checkArgument;

import io.coopcache.internal.settings.Sizes;
import io.coopcache.internal.store.Room;
import io.coopcache.lab.text.Fields;
import io.coopcache.lab.text.Line;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/** The room of each member, for each step of a sweep. */
public final class Capacities {
  private Capacities() {}

  /** Parses entries ({@code 75}, {@code 10k}) or bytes ({@code 64MB}). */
  public static Room parse(String text) {
    String word = Fields.word(text);
    checkArgument(
        !word.matches(".*[\\d ]m"),
        "the capacity %s may be entries or bytes; write it in digits, or with MB",
        Line.quote(text));
    boolean bytes = word.matches(".*([bgt]|bytes?)");
    long amount;
    try {
      amount = bytes ? Sizes.parse(text) : Sizes.parseCount(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the capacity "
              + Line.quote(text)
              + " is neither entries, like 75, nor a size, like 64MB",
          e);
    }
    checkArgument(
        amount > 0 && !word.matches("0\\d+"),
        "the capacity %s is not above 0 (a comma separates capacities, not thousands)",
        Line.quote(text));
    return bytes ? Room.ofBytes(amount) : Room.ofEntries(amount);
  }

  /** Parses a sweep, and returns it smallest first. */
  public static List<Room> parse(List<String> texts) {
    List<Room> rooms =
        texts.stream()
            .map(Capacities::parse)
            .distinct()
            .sorted(Comparator.comparingLong(Room::maxBytes).thenComparingLong(Room::maxEntries))
            .toList();
    checkArgument(
        rooms.stream().map(Room::countsBytes).distinct().count() == 1,
        "give the capacities either all in entries or all in bytes");
    return rooms;
  }

  /** Room in the whole group for 10%, 50% and 200% of the keys. */
  public static List<Room> around(int keys, int members) {
    return LongStream.of(10, 50, 200)
        .map(percent -> Math.max(1, keys * percent / 100 / members))
        .distinct()
        .mapToObj(Room::ofEntries)
        .toList();
  }
}
