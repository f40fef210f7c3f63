package io.coopcache.lab.report;

import static io.coopcache.lab.text.Table.percent;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import io.coopcache.internal.store.Room;
import io.coopcache.lab.cost.Result;
import io.coopcache.lab.text.Units;
import java.io.IOException;
import java.util.List;

/** One page that needs no other file, no network and no script. */
public final class HtmlReport {
  /** A narrower part of a bar has no room for its figure. */
  private static final double MIN_LABELLED_SHARE = 0.11;

  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">""";
  private static final String TABLE_HEAD =
      """
      <div class="scroll"><table>
      <thead><tr><th>Policy</th><th colspan="2">Mean cost, ms</th><th class="n">p99</th>
      <th>Reads answered <i class="local"></i>locally <i class="peer"></i>by a peer
      <i class="origin"></i>by the origin</th>
      <th class="n">Byte hits</th><th class="n">Messages per request</th>
      <th class="n">Across zones</th></tr></thead><tbody>""";
  private static final String FOOT =
      """
      <footer>Costs are simulated. A request pays for the network hops that it waits for, and for
      the origin if it loads. Grey and dashed are conventional layouts: <b>isolated</b> is Caffeine on
      each member, <b>partitioned</b> one hashed LRU, and <b>near-cache</b> that LRU behind Caffeine.
      Their near copies are cleared on a write for nothing; CoopCache pays for its own.</footer>
      </main></html>""";

  private final Comparison comparison;
  private final Markup page = new Markup();

  private HtmlReport(Comparison comparison) {
    this.comparison = comparison;
  }

  public static String render(Comparison comparison) throws IOException {
    return new HtmlReport(comparison).write();
  }

  private String write() throws IOException {
    String style = Resources.toString(Resources.getResource(HtmlReport.class, "page.css"), UTF_8);
    page.raw(HEAD);
    page.add("<title>%s - CoopCache lab</title>", comparison.title());
    page.raw("<style>" + style + "</style>");
    page.add("<main><p class=\"kicker\">CoopCache lab</p><h1>%s</h1>", comparison.title());
    page.add("<p class=\"method\">%s</p>", comparison.method());
    page.raw("<section><div class=\"scroll\">");
    page.raw(Chart.render(comparison) + "</div>");
    if (comparison.rooms().size() == 1) {
      page.raw("<p class=\"method\">Give <code>--capacity</code> a list to draw curves.</p>");
    }
    page.raw("</section>");
    comparison.rooms().forEach(this::writeSection);
    page.raw(FOOT);
    return page.toString();
  }

  private void writeSection(Room room) {
    List<Result> ranked = comparison.ranked(room);
    page.add("<section><h2>%s</h2>", Comparison.heading(room));
    comparison.verdict(room).ifPresent(verdict -> page.add("<p>%s</p>", verdict));
    page.raw(TABLE_HEAD);
    double highest = ranked.get(ranked.size() - 1).meanCost();
    ranked.forEach(result -> writeRow(result, highest));
    page.raw("</tbody></table></div>");
    List<String> settings = comparison.settings(room);
    if (!settings.isEmpty()) {
      page.add(
          "<details><summary>Settings to paste</summary><pre>%s</pre></details>",
          String.join("\n", settings));
    }
    page.raw("</section>");
  }

  private void writeRow(Result result, double highestCost) {
    page.add(
        "<tr class=\"%s\"><th scope=\"row\">%s</th><td class=\"n\">%.3f</td>",
        Comparison.isConventional(result) ? "conventional" : "ours",
        result.policy(),
        result.meanCost());
    page.add(
        "<td class=\"cost\"><span style=\"width:%.1f%%\"></span></td><td class=\"n\">%.2f</td>",
        highestCost == 0 ? 0 : 100 * result.meanCost() / highestCost, result.p99Cost());
    page.raw("<td><div class=\"shares\">");
    writeShare("local", result.localShare());
    writeShare("peer", result.peerShare());
    writeShare("origin", result.loadShare());
    page.add(
        "</div></td><td class=\"n\">%s</td><td class=\"n\">%.2f</td><td class=\"n\">%s</td></tr>",
        percent(result.byteHitRate()), result.messages(), Units.about(result.crossZoneBytes()));
  }

  private void writeShare(String source, double share) {
    page.add(
        "<span class=\"%s\" style=\"width:%.2f%%\" title=\"%s: %s\">%s</span>",
        source,
        100 * share,
        source,
        percent(share),
        share < MIN_LABELLED_SHARE ? "" : Math.round(100 * share) + "%");
  }
}
