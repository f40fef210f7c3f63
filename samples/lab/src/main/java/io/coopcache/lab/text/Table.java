package io.coopcache.lab.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Rows of text under a header, printed for a person or as CSV. */
public final class Table {
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d[\\d.,]*[%xA-Z]*");
  private static final Pattern FORMULA = Pattern.compile("\\s*[-+=@].*|[\t\r].*", Pattern.DOTALL);
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\r\n]");

  private final List<List<String>> rows = new ArrayList<>();

  public Table(String... header) {
    add(header);
  }

  public static String decimal(double value, int places) {
    return String.format(Locale.ROOT, "%." + places + "f", value);
  }

  public static String percent(double share) {
    return decimal(100 * share, 1) + "%";
  }

  public void add(String... cells) {
    rows.add(List.of(cells));
  }

  private List<String> header() {
    return rows.get(0);
  }

  /** Prints aligned columns, those of numbers to the right. */
  public void print(PrintWriter out) {
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int column = 0; column < header().size(); column++) {
      int width = 0;
      boolean numbers = false;
      for (List<String> row : rows) {
        width = Math.max(width, row.get(column).length());
        numbers |= NUMBER.matcher(row.get(column)).matches();
      }
      for (int row = 0; row < rows.size(); row++) {
        String cell = Line.printable(rows.get(row).get(column));
        String padding = " ".repeat(Math.max(0, width - cell.length()));
        lines.get(row).append(numbers ? padding + cell : cell + padding).append("  ");
      }
    }
    lines.forEach(line -> out.println(line.toString().stripTrailing()));
    out.flush();
  }

  /** Prints CSV in which no text is taken for a formula by a spreadsheet. */
  public void printCsv(PrintWriter out) {
    for (List<String> row : rows) {
      out.println(row.stream().map(Table::csv).collect(Collectors.joining(",")));
    }
    out.flush();
  }

  private static String csv(String cell) {
    boolean formula = FORMULA.matcher(cell).matches() && !NUMBER.matcher(cell).matches();
    String text = formula ? "'" + cell : cell;
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
