package io.coopcache.lab.papers;

import io.coopcache.lab.cost.Result;
import io.coopcache.lab.text.Table;

/** What a paper compares policies by. */
enum Measure {
  MEAN_COST("mean cost"),
  HIT_RATE("hit rate"),
  BYTE_HIT_RATE("byte hit rate");

  final String label;

  Measure(String label) {
    this.label = label;
  }

  double of(Result result) {
    return switch (this) {
      case MEAN_COST -> result.meanCost();
      case HIT_RATE -> result.hitRate();
      case BYTE_HIT_RATE -> result.byteHitRate();
    };
  }

  /** How much better one figure is than a rival's, as a share of the rival's. */
  double lead(double figure, double rival) {
    return figure == rival ? 0 : (this == MEAN_COST ? rival - figure : figure - rival) / rival;
  }

  String format(double figure) {
    return this == MEAN_COST ? Table.decimal(figure, 1) : Table.percent(figure);
  }
}
