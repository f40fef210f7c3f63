package io.coopcache.lab.live;

import java.util.Arrays;

/**
 * What one member counted, or several together.
 *
 * @param aloneLoads the loads of the same cache without a group, given the same requests
 * @param aloneStaleReads the reads in which that cache returned a replaced value
 */
record Tally(
    long requests,
    long localHits,
    long zoneHits,
    long farHits,
    long loads,
    long aloneLoads,
    long aloneStaleReads) {
  static Tally parse(String line) {
    long[] n = Arrays.stream(line.split(" ", -1)).mapToLong(Long::parseLong).toArray();
    return new Tally(n[0], n[1], n[2], n[3], n[4], n[5], n[6]);
  }

  String toLine() {
    return "%s %s %s %s %s %s %s"
        .formatted(requests, localHits, zoneHits, farHits, loads, aloneLoads, aloneStaleReads);
  }

  Tally plus(Tally other) {
    return new Tally(
        requests + other.requests,
        localHits + other.localHits,
        zoneHits + other.zoneHits,
        farHits + other.farHits,
        loads + other.loads,
        aloneLoads + other.aloneLoads,
        aloneStaleReads + other.aloneStaleReads);
  }
}
