package io.coopcache.lab.reference;

import com.google.common.primitives.Doubles;
import io.coopcache.internal.store.Room;
import io.coopcache.lab.input.Capacities;
import io.coopcache.lab.text.Fields;
import io.coopcache.lab.text.Line;
import io.coopcache.lab.text.Lines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row of a reference file: a scenario, and what each policy or layout is known to cost in it.
 *
 * @param costs by the name that {@code --policy} takes
 */
public record ReferenceRow(String trace, String topology, Room room, Map<String, Double> costs) {
  private static final int MAX_ROWS = 10_000;
  private static final List<String> REQUIRED = List.of("trace", "topology", "capacity");

  /** Reads CSV with the columns trace, topology and capacity, and any number of costs. */
  public static List<ReferenceRow> readAll(Path file) throws IOException {
    List<Line> lines = Lines.readAll(file, MAX_ROWS);
    for (int at = 0; at < lines.size(); at++) {
      for (char separator : Fields.SEPARATORS.toCharArray()) {
        List<String> names = names(lines.get(at), separator);
        if (names.containsAll(REQUIRED)) {
          return rows(file, lines.subList(at + 1, lines.size()), names, separator);
        }
      }
    }
    throw new IllegalArgumentException(
        file + " has no header with the columns trace, topology and capacity");
  }

  public @Nullable Double cost(String policy) {
    return costs.get(policy);
  }

  private static List<String> names(Line line, char separator) {
    List<String> fields = Fields.split(line.text(), separator);
    return fields == null
        ? List.of()
        : fields.stream().map(name -> Fields.word(name).replace('_', '-')).toList();
  }

  private static List<ReferenceRow> rows(
      Path file, List<Line> lines, List<String> names, char separator) {
    List<ReferenceRow> rows = new ArrayList<>();
    for (Line line : lines) {
      try {
        List<String> cells = Fields.split(line.text(), separator);
        if (cells == null || cells.size() > names.size()) {
          throw new IllegalArgumentException("the fields do not match the header");
        }
        if (!cells.isEmpty()) {
          rows.add(parse(names, cells));
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            file + ", line " + line.number() + ": " + e.getMessage(), e);
      }
    }
    return rows;
  }

  private static ReferenceRow parse(List<String> names, List<String> cells) {
    Map<String, Double> costs = new HashMap<>();
    for (int column = 0; column < cells.size(); column++) {
      Double cost = Doubles.tryParse(cells.get(column).replace(',', '.'));
      if (cost != null && cost > 0 && Double.isFinite(cost)) {
        costs.put(names.get(column), cost);
      }
    }
    return new ReferenceRow(
        required("trace", names, cells),
        required("topology", names, cells),
        Capacities.parse(required("capacity", names, cells)),
        costs);
  }

  private static String required(String name, List<String> names, List<String> cells) {
    int column = names.indexOf(name);
    if (column >= cells.size() || cells.get(column).isEmpty()) {
      throw new IllegalArgumentException("no " + name);
    }
    return cells.get(column);
  }
}
