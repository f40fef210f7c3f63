package io.coopcache.lab.trace;

import io.coopcache.lab.text.Fields;
import io.coopcache.lab.text.Line;
import io.coopcache.lab.text.Lines;
import io.coopcache.lab.workload.Request;
import io.coopcache.lab.workload.Request.Op;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** One key to a line, each a read. */
final class KeyList {
  private static final int MAX_TITLE_LINES = 5;
  private static final Pattern BARE_SEPARATORS = Pattern.compile("[,;\\s]*+");

  private KeyList() {}

  static void read(List<Line> head, Lines lines, Intake intake) throws IOException {
    long lastOfTitle = lastOfTitle(head);
    if (head.stream().filter(KeyList::isProse).count() * 2 > head.size()) {
      intake.note("found no header and no log entry, so took each whole line as one key");
    }
    for (Line line; (line = lines.next()) != null; ) {
      String key = Fields.trim(line.text());
      if (line.number() <= lastOfTitle || key.startsWith("```")) {
        intake.skip(line, "a title, not a key");
      } else if (!BARE_SEPARATORS.matcher(key).matches()) {
        intake.add("", Op.GET, key, Request.UNKNOWN, Request.UNKNOWN);
      }
    }
  }

  /** Whether a line reads as words for a person. */
  static boolean isProse(Line line) {
    String text = Fields.trim(line.text());
    return text.contains(" ") || text.startsWith("#") || text.startsWith("```");
  }

  /** A title is prose at the top of a file whose other lines are not. */
  private static long lastOfTitle(List<Line> head) {
    int title = (int) head.stream().takeWhile(KeyList::isProse).count();
    boolean standsOut =
        title > 0
            && title <= MAX_TITLE_LINES
            && title < head.size() - title
            && head.stream().skip(title).noneMatch(line -> Fields.trim(line.text()).contains(" "));
    return standsOut ? head.get(title - 1).number() : 0;
  }
}
