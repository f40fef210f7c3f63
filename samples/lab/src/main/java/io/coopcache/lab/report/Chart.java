package io.coopcache.lab.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import io.coopcache.internal.store.Room;
import io.coopcache.lab.cost.Result;
import io.coopcache.lab.text.Table;
import io.coopcache.lab.text.Units;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.DoubleStream;

/** Mean cost against capacity as SVG that stands alone: a line for each policy. */
public final class Chart {
  private static final int WIDTH = 880;
  private static final int HEIGHT = 460;
  private static final int LEFT = 68;
  private static final int RIGHT = 680;
  private static final int TOP = 68;
  private static final int BOTTOM = 402;
  private static final int INSET = 20;
  private static final int LEGEND_LEFT = 704;
  private static final int LEGEND_STEP = 21;
  private static final int MIN_LABEL_GAP = 52;
  private static final int MAX_TICKS = 6;
  private static final int MAX_TITLE_CHARS = 70;
  private static final List<String> COLOURS =
      List.of(
          "#0b62d6", "#e07b00", "#12976a", "#c8338a", "#7a4fd6", "#d12f2f", "#0aa3bd", "#8a6d1d",
          "#78a812", "#1d3a70", "#f08a8a", "#6b2140");
  private static final List<String> GREYS = List.of("#8b949e", "#57606a");
  private static final List<String> DASHES = List.of("8 4", "2 4", "12 4 2 4", "5 5", "16 5");
  private static final String STYLE =
      """
      <style>
      .chart text { font: 13px system-ui, sans-serif; fill: #424a53 }
      .chart .title { font-size: 16px; font-weight: 600; fill: #1f2328 }
      .chart .series path { fill: none; stroke-width: 2; stroke-linejoin: round }
      .chart:has(.series:hover) .series:not(:hover) { opacity: .15 }
      </style>""";

  private final Comparison comparison;
  private final List<Room> rooms;
  private final Markup svg = new Markup();
  private final BigDecimal tick;
  private final int ticks;

  private Chart(Comparison comparison) {
    this.comparison = comparison;
    rooms = comparison.rooms();
    double highest = comparison.results().stream().mapToDouble(Result::meanCost).max().orElse(0);
    tick = roundStep(highest > 0 ? highest / MAX_TICKS : 1);
    ticks = Math.max(1, (int) Math.ceil(highest / tick.doubleValue()));
  }

  public static String render(Comparison comparison) {
    return new Chart(comparison).draw();
  }

  private String draw() {
    svg.add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"chart\" role=\"img\" width=\"%d\""
            + " height=\"%d\" viewBox=\"0 0 %d %d\">",
        WIDTH, HEIGHT, WIDTH, HEIGHT);
    svg.add("<title>Mean cost against capacity: %s</title>", comparison.title());
    svg.raw(STYLE);
    svg.raw("<rect width=\"100%\" height=\"100%\" rx=\"8\" fill=\"#fff\"/>");
    svg.add("<text class=\"title\" x=\"%d\" y=\"26\">Cost against capacity</text>", INSET);
    svg.add("<text x=\"%d\" y=\"45\">Mean ms per request, %s</text>", INSET, shortTitle());
    drawCostAxis();
    drawCapacityAxis();
    drawAllSeries();
    svg.raw("</svg>");
    return svg.toString();
  }

  private void drawCostAxis() {
    for (int step = 0; step <= ticks; step++) {
      BigDecimal cost = tick.multiply(BigDecimal.valueOf(step));
      double y = y(cost.doubleValue());
      String colour = step == 0 ? "#8b949e" : "#e6e9ed";
      svg.add("<path d=\"M%d %.1fH%d\" stroke=\"%s\"/>", LEFT, y, RIGHT, colour);
      svg.add(
          "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>",
          LEFT - 8, y + 4, cost.stripTrailingZeros().toPlainString());
    }
  }

  private void drawCapacityAxis() {
    double labelled = -MIN_LABEL_GAP;
    for (Room room : rooms) {
      svg.add("<path d=\"M%.1f %dv5\" stroke=\"#8b949e\"/>", x(room), BOTTOM);
      if (x(room) - labelled >= MIN_LABEL_GAP) {
        labelled = x(room);
        svg.add(
            "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>",
            labelled, BOTTOM + 21, Units.capacity(room));
      }
    }
    svg.add(
        "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s per member%s</text>",
        (LEFT + RIGHT) / 2,
        BOTTOM + 43,
        rooms.get(0).countsBytes() ? "Bytes" : "Entries",
        rooms.size() > 1 ? " (log scale)" : "");
  }

  /** The legend runs from costly to cheap, as the lines do, and the cheapest is drawn on top. */
  private void drawAllSeries() {
    List<List<Result>> asked =
        List.copyOf(
            comparison.results().stream()
                .collect(groupingBy(Result::policy, LinkedHashMap::new, toList()))
                .values());
    List<List<Result>> ours =
        asked.stream().filter(series -> !Comparison.isConventional(series.get(0))).toList();
    List<List<Result>> theirs = asked.stream().filter(series -> !ours.contains(series)).toList();
    int row = 0;
    for (List<Result> series :
        asked.stream().sorted(Comparator.comparingDouble(Chart::total).reversed()).toList()) {
      int rival = theirs.indexOf(series);
      if (rival < 0) {
        drawSeries(series, row++, COLOURS.get(ours.indexOf(series) % COLOURS.size()), "none");
      } else {
        drawSeries(
            series, row++, GREYS.get(rival % GREYS.size()), DASHES.get(rival % DASHES.size()));
      }
    }
  }

  private void drawSeries(List<Result> series, int row, String colour, String dashes) {
    int legendY = TOP + row * LEGEND_STEP;
    String line =
        series.stream()
            .map(r -> Table.decimal(x(r.room()), 1) + " " + Table.decimal(y(r.meanCost()), 1))
            .collect(joining("L"));
    svg.raw("<g class=\"series\">");
    svg.add(
        "<path d=\"M%sM%d %dh30\" stroke=\"%s\" stroke-dasharray=\"%s\"/>",
        line, LEGEND_LEFT, legendY, colour, dashes);
    for (Result result : series) {
      svg.add(
          "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill=\"%s\"><title>%s: %.3f ms</title></circle>",
          x(result.room()), y(result.meanCost()), colour, result.policy(), result.meanCost());
    }
    svg.add(
        "<text x=\"%d\" y=\"%d\">%s</text></g>",
        LEGEND_LEFT + 38, legendY + 4, series.get(0).policy());
  }

  private String shortTitle() {
    String title = comparison.title();
    return title.codePointCount(0, title.length()) <= MAX_TITLE_CHARS
        ? title
        : title.substring(0, title.offsetByCodePoints(0, MAX_TITLE_CHARS)) + "...";
  }

  private double x(Room room) {
    double first = logOf(rooms.get(0));
    double span = logOf(rooms.get(rooms.size() - 1)) - first;
    double along = span == 0 ? 0.5 : (logOf(room) - first) / span;
    return LEFT + INSET + along * (RIGHT - LEFT - 2 * INSET);
  }

  private double y(double cost) {
    return BOTTOM - cost / (ticks * tick.doubleValue()) * (BOTTOM - TOP);
  }

  private static double logOf(Room room) {
    return Math.log((double) Math.min(room.maxBytes(), room.maxEntries()));
  }

  private static double total(List<Result> series) {
    return series.stream().mapToDouble(Result::meanCost).sum();
  }

  /** The least of 1, 2 and 5 times a power of ten that is at least {@code step}. */
  private static BigDecimal roundStep(double step) {
    int exponent = (int) Math.floor(Math.log10(step));
    double leading = step / Math.pow(10, exponent);
    double round = DoubleStream.of(1, 2, 5).filter(n -> n >= leading).findFirst().orElse(10);
    return BigDecimal.valueOf(round).scaleByPowerOfTen(exponent);
  }
}
