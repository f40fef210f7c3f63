package io.coopcache.lab.trace;

import io.coopcache.lab.text.Line;
import io.coopcache.lab.workload.Request.Op;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Takes what a format finds: numbers the keys and clients, and counts the lines that it skips. */
final class Intake {
  private final Spool spool;
  private final Map<String, Integer> keys = new HashMap<>();
  private final Map<String, Integer> clients = new HashMap<>();
  private final Map<String, Skipped> skipped = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  private record Skipped(Line first, long count) {}

  Intake(Spool spool) {
    this.spool = spool;
  }

  /** Adds a request; {@code client} is empty if the trace names none. */
  void add(String client, Op op, String key, int bytes, double cost) throws IOException {
    int asker = client.isEmpty() ? Spool.NO_CLIENT : number(clients, client);
    spool.add(asker, op, number(keys, key), bytes, cost);
  }

  /** Counts a line under a cause, which is one of a few fixed phrases. */
  void skip(Line line, String cause) {
    skipped.merge(
        cause, new Skipped(line, 1), (old, added) -> new Skipped(old.first(), old.count() + 1));
  }

  void note(String note) {
    notes.add(note);
  }

  /** What the user should hear, one line each. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>(notes);
    skipped.forEach(
        (cause, lines) ->
            warnings.add(
                "skipped %s: %s (%sline %s: %s)"
                    .formatted(
                        lines.count() == 1 ? "1 line" : lines.count() + " lines",
                        cause,
                        lines.count() == 1 ? "" : "first at ",
                        lines.first().number(),
                        Line.quote(lines.first().text()))));
    return warnings;
  }

  private static int number(Map<String, Integer> numbers, String name) {
    Integer known =
        numbers.putIfAbsent(Normalizer.normalize(name, Normalizer.Form.NFC), numbers.size());
    return known == null ? numbers.size() - 1 : known;
  }
}
