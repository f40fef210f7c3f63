package io.coopcache.lab.trace;

import io.coopcache.lab.text.Fields;
import io.coopcache.lab.text.Line;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The row of a table that names its columns. */
final class Header {
  /** A name, perhaps with a unit: {@code size}, {@code Cost (ms)}, {@code cost_ms}. */
  private static final Pattern NAME =
      Pattern.compile(
          "#?\\s*+(time|client|op|key|size|cost)(?:(?<=op)eration|(?<=time)stamp)?"
              + "(?:[ _(\\[]++(?:in )?(bytes|[kmg]i?b|b|[nuμm]?s)[)\\]]?)?");

  enum Column {
    TIME,
    CLIENT,
    OP,
    KEY,
    SIZE,
    COST
  }

  private final Line line;
  private final char separator;
  private final List<String> names;
  private final Map<Column, Integer> indexes = new EnumMap<>(Column.class);
  private final Map<Column, String> units = new EnumMap<>(Column.class);
  private final List<String> unknown = new ArrayList<>();
  private @Nullable String repeated;

  private Header(Line line, char separator) {
    this.line = line;
    this.separator = separator;
    List<String> fields = Fields.split(line.text(), separator);
    names = fields == null ? List.of() : fields;
    for (int index = 0; index < names.size(); index++) {
      Matcher name = NAME.matcher(Fields.word(names.get(index)));
      if (name.matches()) {
        Column column = Column.valueOf(name.group(1).toUpperCase(Locale.ROOT));
        if (indexes.put(column, index) != null && column != Column.TIME) {
          repeated = name.group(1);
        }
        units.put(column, name.group(2) == null ? "" : name.group(2));
      } else if (!names.get(index).isEmpty()) {
        unknown.add(names.get(index));
      }
    }
  }

  /** The line that names the most columns, if it is a header and not just a key called "size". */
  static @Nullable Header find(List<Line> head) {
    Header best = null;
    boolean onlyProseAbove = true;
    long above = 0;
    for (Line line : head) {
      boolean belowTitle = onlyProseAbove || line.number() > above + 1;
      above = line.number();
      for (char separator : Fields.SEPARATORS.toCharArray()) {
        Header header = new Header(line, separator);
        boolean likely = header.indexes.size() > 1 || (header.has(Column.KEY) && belowTitle);
        if (likely && (best == null || header.rank() > best.rank())) {
          best = header;
        }
      }
      onlyProseAbove &= KeyList.isProse(line) || line.text().contains("sep=") || isBare(line);
    }
    return best;
  }

  /** Whether a line holds one word at most, as a title does once a spreadsheet has padded it. */
  private static boolean isBare(Line line) {
    return line.text().matches("[^,;\t]*+[,;\t]++");
  }

  private int rank() {
    return indexes.size() + (has(Column.KEY) ? Column.values().length : 0);
  }

  Line line() {
    return line;
  }

  char separator() {
    return separator;
  }

  List<String> names() {
    return names;
  }

  List<String> unknown() {
    return unknown;
  }

  /** The name of a column that appears twice, if any does. */
  @Nullable String repeated() {
    return repeated;
  }

  boolean has(Column column) {
    return indexes.containsKey(column);
  }

  /** The unit that the column's name gives; empty if none. */
  String unit(Column column) {
    return units.getOrDefault(column, "");
  }

  /** A row's cell in that column; empty if there is none. */
  String cell(List<String> row, Column column) {
    int index = indexes.getOrDefault(column, row.size());
    return index < row.size() ? row.get(index) : "";
  }
}
