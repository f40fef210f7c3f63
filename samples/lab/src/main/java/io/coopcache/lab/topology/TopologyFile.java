package io.coopcache.lab.topology;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import io.coopcache.lab.text.Fields;
import io.coopcache.lab.text.Line;
import io.coopcache.lab.text.Lines;
import io.coopcache.lab.text.Units;
import io.coopcache.lab.topology.Topology.Member;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a user's topology.
 *
 * <pre>
 * distances = 250us, 1ms, 30ms
 * origin = 100ms
 * eu-west/1a = 4
 * us-east/1a = 2 + 1 idle
 * </pre>
 */
public final class TopologyFile {
  private static final int MAX_LINES = 4 * Topology.MAX_MEMBERS;
  private static final double MAX_MILLIS = 3_600_000;
  private static final Pattern COUNT =
      Pattern.compile("(?:(\\d{1,4})(?=$|\\s*\\+))?[\\s+]*(?:(\\d{1,4})\\s*idle)?");

  private final List<Member> members = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private List<Double> distances = List.of();
  private double origin = -1;

  private TopologyFile() {}

  public static Topology read(Path file) throws IOException {
    TopologyFile parsed = new TopologyFile();
    for (Line line : Lines.readAll(file, MAX_LINES)) {
      try {
        parsed.add(Fields.trim(line.text().replaceFirst("#.*", "")));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            file + ", line " + line.number() + ": " + e.getMessage(), e);
      }
    }
    return parsed.build(String.valueOf(file.getFileName()));
  }

  private void add(String line) {
    if (line.isEmpty()) {
      return;
    }
    List<String> parts = Splitter.onPattern("[=:]").limit(2).trimResults().splitToList(line);
    checkArgument(parts.size() == 2, "expected NAME = VALUE, but found %s", Line.quote(line));
    String name = Fields.word(parts.get(0));
    checkArgument(names.add(name), "%s is given twice", Line.quote(name));
    switch (name) {
      case "distances" ->
          distances = Splitter.on(',').splitToStream(parts.get(1)).map(TopologyFile::time).toList();
      case "origin" -> origin = time(parts.get(1));
      default -> addMembers(parts.get(0), parts.get(1));
    }
  }

  private void addMembers(String path, String count) {
    Matcher counts = COUNT.matcher(Fields.word(count));
    checkArgument(
        counts.matches() && (counts.group(1) != null || counts.group(2) != null),
        "%s is not distances or origin, so it is a location, but %s is no count like 4 or 1 + 3 idle",
        Line.quote(path),
        Line.quote(count));
    List<String> location = Splitter.on('/').trimResults().splitToList(path);
    checkArgument(!location.contains(""), "the location %s has an empty part", Line.quote(path));
    checkArgument(
        members.isEmpty() || members.get(0).location().size() == location.size(),
        "the location %s has a different number of parts from the first",
        Line.quote(path));
    members.addAll(Collections.nCopies(number(counts.group(1)), new Member(location, true)));
    members.addAll(Collections.nCopies(number(counts.group(2)), new Member(location, false)));
  }

  private Topology build(String name) {
    checkArgument(!members.isEmpty(), "%s has no members; add a line like zone-a = 4", name);
    checkArgument(origin >= 0, "%s has no load time; add a line like origin = 10ms", name);
    // Levels above the smallest cluster that holds everyone separate nobody, and need no distance.
    int depth = members.get(0).location().size();
    int shared = 0;
    while (shared < depth && distances.size() < depth - shared + 1 && allShare(shared)) {
      shared++;
    }
    checkArgument(
        distances.size() == depth - shared + 1,
        "%s needs %s round trips, nearest first, as in distances = 250us, 1ms; it has %s",
        name,
        depth - shared + 1,
        distances.size());
    checkArgument(
        distances.equals(distances.stream().sorted().toList()),
        "%s must list its distances nearest first",
        name);
    int from = shared;
    List<Member> placed =
        members.stream().map(m -> new Member(m.location().subList(from, depth), m.busy())).toList();
    return Topology.tree(name, placed, distances, 0, origin);
  }

  private boolean allShare(int part) {
    return members.stream().map(member -> member.location().get(part)).distinct().count() == 1;
  }

  private static double time(String text) {
    double millis = Units.millis(text.strip());
    checkArgument(
        millis > 0 && millis <= MAX_MILLIS, "%s is not between 0 and an hour", Line.quote(text));
    return millis;
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
