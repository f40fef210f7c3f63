package io.coopcache.lab.replay;

import static com.google.common.base.Preconditions.checkArgument;

import io.coopcache.CachePolicy;
import io.coopcache.lab.layout.Layout;
import io.coopcache.lab.text.Fields;
import io.coopcache.lab.text.Line;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The names that {@code --policy} takes. */
public final class Contenders {
  /** The policies that a setting can name, but for {@code replicated}, which evicts nothing. */
  public static final List<String> SHIPPED =
      Arrays.stream(CachePolicy.values())
          .filter(policy -> policy != CachePolicy.REPLICATED)
          .map(Contenders::nameOf)
          .toList();

  /** What the en-route paper compares with. They run on the protocol, but only in the lab. */
  private static final List<String> BASELINES = List.of("lce", "prob", "lcd");

  private static final String ALL = "all";
  private static final List<String> KNOWN =
      Stream.of(SHIPPED, BASELINES, Layout.SINGLE, List.of(Layout.BEST, ALL))
          .flatMap(List::stream)
          .toList();

  private Contenders() {}

  /** A constant as the settings spell it. */
  public static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Checks the names that a user typed, and spells out {@code all}. */
  public static List<String> resolve(List<String> typed) {
    checkArgument(!typed.isEmpty(), "name at least one policy");
    return typed.stream().flatMap(Contenders::resolve).distinct().toList();
  }

  private static Stream<String> resolve(String typed) {
    String name = Fields.word(typed).replace('_', '-');
    checkArgument(
        KNOWN.contains(name),
        "the lab has no policy %s; choose from %s",
        Line.quote(typed),
        String.join(", ", KNOWN));
    return name.equals(ALL)
        ? Stream.concat(SHIPPED.stream(), Layout.SINGLE.stream())
        : Stream.of(name);
  }
}
