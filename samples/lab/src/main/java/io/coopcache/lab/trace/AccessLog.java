package io.coopcache.lab.trace;

import com.google.common.primitives.Ints;
import io.coopcache.lab.text.Fields;
import io.coopcache.lab.text.Line;
import io.coopcache.lab.text.Lines;
import io.coopcache.lab.workload.Request;
import io.coopcache.lab.workload.Request.Op;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Common and Combined log formats. The date is passed over, so it may be spelled in any way.
 */
final class AccessLog {
  private static final Pattern ENTRY =
      Pattern.compile(
          "(?:\\S+:\\d++\\s++(?=\\S++\\s++\\S++\\s++\\S++\\s++\\[))?" // Apache's virtual host
              + "(?<host>\\S++)\\s[^\"]*+\"(?<request>.*?)\"\\s++(?<status>\\d{3})\\s++(?<size>\\S++)");
  private static final Pattern REQUEST =
      Pattern.compile("(?<method>\\S++) ++(?<target>.+?)(?: (?i:HTTP)/[\\d.]++)?");
  private static final int NOT_MODIFIED = 304;
  private static final int PARTIAL_CONTENT = 206;

  private AccessLog() {}

  /** Whether these lines are a log, perhaps below a title or among other output. */
  static boolean matches(List<Line> head) {
    return head.stream().filter(line -> entry(line).lookingAt()).count() * 4 >= head.size();
  }

  static void read(Lines lines, Intake intake) throws IOException {
    for (Line line; (line = lines.next()) != null; ) {
      Matcher entry = entry(line);
      if (entry.lookingAt()) {
        read(line, entry, intake);
      } else {
        intake.skip(line, "not an access log entry");
      }
    }
  }

  private static void read(Line line, Matcher entry, Intake intake) throws IOException {
    Matcher request = REQUEST.matcher(entry.group("request").strip());
    Op op =
        switch (request.matches() ? Fields.word(request.group("method")) : "") {
          case "get" -> Op.GET;
          case "put" -> Op.PUT;
          case "delete" -> Op.REMOVE;
          default -> null;
        };
    int status = Integer.parseInt(entry.group("status"));
    if (op == null) {
      intake.skip(line, "the method is not GET, PUT or DELETE");
    } else if (status / 100 != 2 && status != NOT_MODIFIED) {
      intake.skip(line, "the status is not 2xx or 304");
    } else {
      // A log gives the size of the reply, which only for a whole GET is that of the value.
      boolean whole = op == Op.GET && status != NOT_MODIFIED && status != PARTIAL_CONTENT;
      Integer size = whole ? Ints.tryParse(entry.group("size")) : null;
      int bytes = size == null || size < 0 ? Request.UNKNOWN : size;
      intake.add(entry.group("host"), op, request.group("target"), bytes, Request.UNKNOWN);
    }
  }

  private static Matcher entry(Line line) {
    return ENTRY.matcher(Fields.trim(line.text()));
  }
}
