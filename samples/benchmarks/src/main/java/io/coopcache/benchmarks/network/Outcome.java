package io.coopcache.benchmarks.network;

import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What some callers did in one turn. The median is zero where calls were not timed. */
record Outcome(
    long calls, long reads, long misses, long stale, double perSecond, long medianNanos) {
  static final Outcome NONE = new Outcome(0, 0, 0, 0, 0, 0);

  static Outcome parse(String line) {
    long[] words = Stream.of(line.split(" ", -1)).mapToLong(Long::parseLong).toArray();
    return new Outcome(words[0], words[1], words[2], words[3], words[4], words[5]);
  }

  String format() {
    return LongStream.of(calls, reads, misses, stale, Math.round(perSecond), medianNanos)
        .mapToObj(Long::toString)
        .collect(Collectors.joining(" "));
  }

  /** For callers that ran at the same time. */
  Outcome plus(Outcome other) {
    return new Outcome(
        calls + other.calls,
        reads + other.reads,
        misses + other.misses,
        stale + other.stale,
        perSecond + other.perSecond,
        Math.max(medianNanos, other.medianNanos));
  }
}
