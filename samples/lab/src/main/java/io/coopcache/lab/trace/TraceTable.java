package io.coopcache.lab.trace;

import com.google.common.base.CharMatcher;
import io.coopcache.lab.text.Fields;
import io.coopcache.lab.text.Line;
import io.coopcache.lab.text.Lines;
import io.coopcache.lab.text.Units;
import io.coopcache.lab.trace.Header.Column;
import io.coopcache.lab.workload.Request;
import io.coopcache.lab.workload.Request.Op;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** CSV or TSV with named columns. */
final class TraceTable {
  /** How many rows are searched for the file's decimal mark before the first is read. */
  private static final int SAMPLED_ROWS = 500;

  /** A costlier load is taken for a mistake, such as a date in the wrong column. */
  private static final double MAX_COST_MILLIS = 3_600_000;

  private static final List<Column> MEASURES = List.of(Column.SIZE, Column.COST);
  private static final Set<String> NO_VALUE =
      Set.of("", "-", "n/a", "#n/a", "na", "nan", "null", "none", "\\n");
  private static final Pattern TOTAL = Pattern.compile("(?i)(?:grand )?(?:totals?|sum):?");
  private static final CharMatcher LETTER = CharMatcher.forPredicate(Character::isLetter);

  private final Header header;
  private final Lines lines;
  private final Intake intake;
  private final Numbers numbers;
  private final Map<Column, String> units = new EnumMap<>(Column.class);

  TraceTable(Header header, Lines lines, Intake intake) {
    this.header = header;
    this.lines = lines;
    this.intake = intake;
    numbers = new Numbers(header.separator());
    MEASURES.forEach(column -> units.put(column, header.unit(column)));
  }

  void read() throws IOException {
    checkHeader();
    for (Line line; (line = lines.next()) != null && line.number() < header.line().number(); ) {
      intake.skip(line, "above the header");
    }
    learnDecimalMark();
    boolean first = true;
    for (Line line; (line = lines.next()) != null; ) {
      List<String> row = Fields.row(line, lines, header.separator());
      if (row == null) {
        intake.skip(line, "a quote is not closed");
      } else if (first && takeUnits(row)) {
        intake.skip(line, "a row of units");
      } else if (!row.isEmpty()) {
        read(line, row);
      }
      first = false;
    }
  }

  private void checkHeader() {
    long number = header.line().number();
    if (!header.has(Column.KEY)) {
      throw lines.error(number, "no column is named key in " + Line.quote(header.line().text()));
    }
    if (header.repeated() != null) {
      throw lines.error(number, "two columns are named " + header.repeated() + "; rename one");
    }
    if (!header.unknown().isEmpty()) {
      intake.note(
          "ignored the columns %s; those read are key, op, client, size and cost"
              .formatted(Line.quote(String.join(", ", header.unknown()))));
    }
  }

  private void learnDecimalMark() throws IOException {
    for (Line line : lines.peek(SAMPLED_ROWS)) {
      List<String> row = Fields.split(line.text(), header.separator());
      if (row != null) {
        for (Column column : MEASURES) {
          String cell = Fields.word(header.cell(row, column));
          numbers.observe(numberIn(cell), isWhole(column, unitOf(column, cell)));
        }
      }
    }
  }

  private boolean takeUnits(List<String> row) {
    boolean found = false;
    for (Column column : MEASURES) {
      String unit = CharMatcher.anyOf("()[]").trimFrom(Fields.word(header.cell(row, column)));
      if (!unit.isEmpty() && LETTER.matchesAllOf(unit) && !Double.isNaN(scale(column, unit))) {
        units.put(column, unit);
        found = true;
      }
    }
    return found;
  }

  private void read(Line line, List<String> row) throws IOException {
    String key = header.cell(row, Column.KEY);
    Op op = op(header.cell(row, Column.OP));
    double size = measure(line, row, Column.SIZE);
    double cost = measure(line, row, Column.COST);
    if (row.equals(header.names())) {
      intake.skip(line, "the header again");
    } else if (line.text().startsWith("```")) {
      intake.skip(line, "a code fence");
    } else if (row.size() > header.names().size() && header.names().size() > 1) {
      intake.skip(line, "more fields than the header has");
    } else if (isTotal(row)) {
      intake.skip(line, "a row of totals");
    } else if (key.isEmpty()) {
      intake.skip(line, "no key");
    } else if (op == null) {
      intake.skip(line, "op is not get, put or remove");
    } else if (Double.isNaN(size) || size > Integer.MAX_VALUE) {
      intake.skip(line, "size is not a number of bytes below 2 GB");
    } else if (Double.isNaN(cost) || cost > MAX_COST_MILLIS) {
      intake.skip(line, "cost is not a time of at most an hour");
    } else {
      // Under a lone "key" nothing needs quoting, so a comma is part of the key.
      String whole = row.size() > header.names().size() ? Fields.trim(line.text()) : key;
      intake.add(header.cell(row, Column.CLIENT), op, whole, (int) Math.round(size), cost);
    }
  }

  /** Whether this is the last row, and one that a spreadsheet has summed. */
  private boolean isTotal(List<String> row) throws IOException {
    return row.size() > 1 && TOTAL.matcher(row.get(0)).matches() && lines.peek(1).isEmpty();
  }

  private static @Nullable Op op(String cell) {
    return switch (CharMatcher.is('.').trimTrailingFrom(Fields.word(cell))) {
      case "", "get", "read" -> Op.GET;
      case "put", "set", "write" -> Op.PUT;
      case "remove", "delete", "del" -> Op.REMOVE;
      default -> null;
    };
  }

  /** A size in bytes or a cost in milliseconds; UNKNOWN if not given, and NaN if unreadable. */
  private double measure(Line line, List<String> row, Column column) {
    String cell = Fields.word(header.cell(row, column));
    if (NO_VALUE.contains(cell)) {
      return Request.UNKNOWN;
    }
    String unit = unitOf(column, cell);
    try {
      return numbers.parse(numberIn(cell), isWhole(column, unit)) * scale(column, unit);
    } catch (IllegalArgumentException e) {
      throw lines.error(line.number(), String.valueOf(e.getMessage()));
    }
  }

  private String unitOf(Column column, String cell) {
    String own = cell.substring(LETTER.trimTrailingFrom(cell).length());
    return own.isEmpty() ? units.getOrDefault(column, "") : own;
  }

  private static String numberIn(String cell) {
    return LETTER.trimTrailingFrom(cell).strip();
  }

  private static boolean isWhole(Column column, String unit) {
    return column == Column.SIZE && scale(column, unit) == 1;
  }

  /** What one of the unit is in bytes or milliseconds, or NaN if it is no unit of this column. */
  private static double scale(Column column, String unit) {
    if (unit.isEmpty()) {
      return 1;
    }
    try {
      return column == Column.SIZE ? Units.bytes("1" + unit) : Units.millis("1" + unit);
    } catch (IllegalArgumentException e) {
      return Double.NaN;
    }
  }
}
