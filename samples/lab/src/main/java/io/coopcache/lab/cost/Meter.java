package io.coopcache.lab.cost;

import io.coopcache.lab.topology.Topology;
import io.coopcache.lab.workload.Request;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.HdrHistogram.Histogram;

/**
 * Prices the requests of one run and counts its messages. Every kind of cache pays by this rule.
 */
public final class Meter {
  private static final double NANOS_PER_MILLI = 1e6;
  private static final int SIGNIFICANT_DIGITS = 4;

  private final Scenario scenario;
  private final Topology topology;
  private final Histogram costs = new Histogram(SIGNIFICANT_DIGITS);
  private double totalCost;
  private long localHits;
  private long peerHits;
  private long loads;
  private long bytesRead;
  private long bytesLoaded;
  private long messages;
  private long plannerMessages;
  private long crossZoneBytes;

  public Meter(Scenario scenario) {
    this.scenario = scenario;
    topology = scenario.topology();
  }

  /** A read that {@code holder} answered, {@code waited} milliseconds after it was asked. */
  public void hit(Request request, int asker, int holder, double waited) {
    bytesRead += request.size();
    double paid = scenario.lookup() == Lookup.FREE ? topology.roundTrip(asker, holder) : waited;
    if (asker == holder) {
      localHits++;
      charge(topology.localCost() + paid);
    } else {
      peerHits++;
      charge(paid);
    }
  }

  /** A read that went to the origin, and spent {@code waited} milliseconds in the group besides. */
  public void load(Request request, double waited) {
    loads++;
    bytesRead += request.size();
    bytesLoaded += request.size();
    double origin = request.costOr(topology.originCost());
    charge(scenario.lookup() == Lookup.FREE ? origin : origin + waited);
  }

  /** A put or a remove, which pays for all that it waited for even where lookups are free. */
  public void write(double waited) {
    charge(Math.max(topology.localCost(), waited));
  }

  public void message(int from, int to, long bytes) {
    messages++;
    crossZoneBytes += topology.sameZone(from, to) ? 0 : bytes;
  }

  public void plannerMessage(int from, int to, long bytes) {
    plannerMessages++;
    message(from, to, bytes);
  }

  /** Forgets the warm-up. */
  public void reset() {
    costs.reset();
    totalCost = 0;
    localHits = peerHits = loads = 0;
    bytesRead = bytesLoaded = 0;
    messages = plannerMessages = crossZoneBytes = 0;
  }

  public Result result(String policy, double heartbeatsPerSecond) {
    long requests = costs.getTotalCount();
    long reads = localHits + peerHits + loads;
    return new Result(
        policy,
        scenario.room(),
        requests,
        ratio(totalCost, requests),
        p99(),
        ratio((double) localHits, reads),
        ratio((double) peerHits, reads),
        ratio((double) loads, reads),
        ratio((double) (bytesRead - bytesLoaded), bytesRead),
        ratio((double) messages, requests),
        ratio((double) plannerMessages, requests),
        heartbeatsPerSecond,
        crossZoneBytes,
        loads);
  }

  /** To the digits that the histogram keeps, so that a cost of 11 reads as 11. */
  private double p99() {
    BigDecimal nanos = BigDecimal.valueOf(costs.getValueAtPercentile(99));
    return nanos.round(new MathContext(SIGNIFICANT_DIGITS, RoundingMode.DOWN)).doubleValue()
        / NANOS_PER_MILLI;
  }

  private void charge(double cost) {
    totalCost += cost;
    costs.recordValue(Math.round(cost * NANOS_PER_MILLI));
  }

  private static double ratio(double part, long whole) {
    return whole == 0 ? 0 : part / whole;
  }
}
