package io.coopcache.internal.planner;

import io.coopcache.PlannerRound;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;

/**
 * What a round found, in a form that adds up over ranges. The last three are milliseconds, for all
 * reads of the window.
 */
record Outcome(
    int keys, int moves, long bytes, float policyCost, float predictedSaving, float seenSaving) {
  static final Outcome NOTHING = new Outcome(0, 0, 0, 0, 0, 0);

  Outcome plus(Outcome other) {
    return new Outcome(
        keys + other.keys,
        moves + other.moves,
        bytes + other.bytes,
        policyCost + other.policyCost,
        predictedSaving + other.predictedSaving,
        seenSaving + other.seenSaving);
  }

  PlannerRound toRound() {
    double perCost = policyCost > 0 ? 1.0 / policyCost : 0;
    return new PlannerRound(keys, moves, bytes, predictedSaving * perCost, seenSaving * perCost);
  }

  void write(WireOut out) {
    out.writeNumber(keys);
    out.writeNumber(moves);
    out.writeNumber(bytes);
    out.writeFloat(policyCost);
    out.writeFloat(predictedSaving);
    out.writeFloat(seenSaving);
  }

  static Outcome read(WireIn in) {
    return new Outcome(
        in.readInt(),
        in.readInt(),
        in.readNumber(),
        in.readFloat(),
        in.readFloat(),
        in.readFloat());
  }
}
