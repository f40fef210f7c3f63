package io.coopcache.lab.papers;

import io.coopcache.lab.cost.Result;
import io.coopcache.lab.replay.Batch;
import io.coopcache.lab.text.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** Our figures for one claim. */
record Findings(Claim claim, List<Row> rows) {
  /** A lead smaller than this, either way, is a tie. */
  private static final double TIE = 0.01;

  /** One trial by one measure, with a figure for each of the claim's policies. */
  record Row(String trial, Measure measure, List<Double> figures) {
    /** The lead of the paper's policy over its best rival. */
    double lead() {
      return figures.stream()
          .skip(1)
          .mapToDouble(rival -> measure.lead(figures.get(0), rival))
          .min()
          .orElseThrow();
    }

    String verdict() {
      return lead() >= TIE ? "wins" : lead() > -TIE ? "ties" : "loses";
    }
  }

  static List<Findings> of(List<Claim> claims, PrintWriter err) {
    Batch batch = new Batch();
    for (Claim claim : claims) {
      for (Claim.Trial trial : claim.trials()) {
        claim.policies().forEach(policy -> batch.add(trial.scenario(), policy));
      }
    }
    Iterator<Result> results = batch.run(err).iterator();
    List<Findings> all = new ArrayList<>();
    for (Claim claim : claims) {
      List<Row> rows = new ArrayList<>();
      for (Claim.Trial trial : claim.trials()) {
        List<Result> ofTrial = claim.policies().stream().map(policy -> results.next()).toList();
        for (Measure measure : claim.measures()) {
          rows.add(new Row(trial.name(), measure, ofTrial.stream().map(measure::of).toList()));
        }
      }
      all.add(new Findings(claim, rows));
    }
    return all;
  }

  Table table() {
    Table table = new Table(cells("trial", "measure", claim.policies(), "lead", "verdict"));
    for (Row row : rows) {
      List<String> figures = row.figures.stream().map(row.measure::format).toList();
      String lead = Double.isFinite(row.lead()) ? Table.percent(row.lead()) : "";
      table.add(cells(row.trial, row.measure.label, figures, lead, row.verdict()));
    }
    return table;
  }

  /** One line for each figure, since the claims do not share their columns. */
  static Table flatten(List<Findings> all) {
    Table table = new Table("claim", "trial", "measure", "policy", "value");
    for (Findings findings : all) {
      Claim claim = findings.claim;
      for (Row row : findings.rows) {
        for (int i = 0; i < row.figures.size(); i++) {
          String value = Table.decimal(row.figures.get(i), 4);
          table.add(claim.policy(), row.trial, row.measure.label, claim.policies().get(i), value);
        }
      }
    }
    return table;
  }

  private static String[] cells(
      String trial, String measure, List<String> figures, String lead, String verdict) {
    return Stream.of(List.of(trial, measure), figures, List.of(lead, verdict))
        .flatMap(List::stream)
        .toArray(String[]::new);
  }
}
