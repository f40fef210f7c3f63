package io.coopcache.internal.codec;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;

/** Keys and values for the tests of this package. The golden bytes hold these classes' names. */
@SuppressWarnings("JavaUtilDate")
final class Samples {
  static final ClassGate ANY_CLASS = new ClassGate(Samples.class.getClassLoader(), List.of());
  static final Encoding KEYS = Encoding.ofKeys(ANY_CLASS, Object.class, null);
  static final Encoding VALUES = Encoding.ofValues(ANY_CLASS, null);

  enum Colour {
    RED,
    GREEN {}
  }

  record Pair(Object first, Object second) implements Serializable {}

  static class Base implements Serializable {
    private static final long serialVersionUID = 1;
    final long id;

    Base(long id) {
      this.id = id;
    }
  }

  static final class Bean extends Base {
    private static final long serialVersionUID = 1;
    final Object first;
    Object second;

    Bean(long id, Object first, Object second) {
      super(id);
      this.first = first;
      this.second = second;
    }

    @Override
    public boolean equals(Object o) {
      return o instanceof Bean b
          && id == b.id
          && Objects.equals(first, b.first)
          && Objects.equals(second, b.second);
    }

    @Override
    public int hashCode() {
      return Objects.hash(id, first, second);
    }
  }

  /** Has a serialized form of its own. */
  static final class Custom implements Serializable {
    private static final long serialVersionUID = 1;
    final Object first;
    final Object second;

    Custom(Object first, Object second) {
      this.first = first;
      this.second = second;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
      out.defaultWriteObject();
    }

    @Override
    public boolean equals(Object o) {
      return o instanceof Custom c
          && Objects.equals(first, c.first)
          && Objects.equals(second, c.second);
    }

    @Override
    public int hashCode() {
      return Objects.hash(first, second);
    }
  }

  private Samples() {}

  /** Serializable objects, no two of them equal. */
  static List<Object> distinct() {
    Instant instant = Instant.ofEpochSecond(1_700_000_000, 5);
    return List.of(
        "",
        "1",
        "?",
        "é",
        "\uD800",
        "\uD801",
        "\uFFFD",
        "日本語",
        "\0",
        "x".repeat(300),
        1,
        1L,
        (short) 1,
        (byte) 1,
        '1',
        true,
        1f,
        1d,
        0d,
        -0d,
        Double.NaN,
        -1,
        Long.MIN_VALUE,
        BigInteger.ONE,
        new BigDecimal("1"),
        new BigDecimal("1.0"),
        new BigDecimal("-1E+30"),
        new UUID(1, -2),
        new Date(5),
        new Timestamp(6),
        instant,
        Duration.ofMillis(-1500),
        LocalDate.of(2024, 2, 29),
        LocalTime.NOON,
        LocalDateTime.MAX,
        YearMonth.of(2024, 2),
        Period.ofDays(1),
        instant.atZone(ZoneId.of("Europe/Paris")),
        instant.atOffset(ZoneOffset.UTC),
        ZoneId.of("Asia/Tokyo"),
        Locale.CANADA_FRENCH,
        Currency.getInstance("EUR"),
        URI.create("coopcache:a"),
        String.class,
        int[].class,
        Colour.RED,
        Colour.GREEN,
        "RED",
        List.of(),
        Set.of(),
        Map.of(),
        List.of("a", "b"),
        List.of("b", "a"),
        List.of("ab"),
        List.of(List.of("a"), "b"),
        List.of(List.of("a", "b")),
        Arrays.asList("a", null),
        Set.of("a", "b"),
        Map.of("a", "b"),
        Map.of("b", "a"),
        new Pair("a", "b"),
        new Pair("ab", ""),
        new Pair(null, Colour.RED),
        new Bean(1, "a", "b"),
        new Bean(2, "a", "b"),
        new Bean(1, null, Set.of(1, 2)),
        new Custom("a", "a"),
        new Custom("a", "b"),
        new Custom("0", null),
        new Custom(Set.of(Colour.RED, Colour.GREEN), new Custom(YearMonth.of(1, 1), 2)));
  }
}
