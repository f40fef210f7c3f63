package io.coopcache.lab.live;

import static java.util.stream.Collectors.joining;

import io.coopcache.internal.store.Room;
import io.coopcache.lab.text.Units;
import io.coopcache.lab.workload.Request;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The group to start. Members are numbered zone by zone.
 *
 * @param distances round trips in milliseconds, within and across zones
 * @param originMillis the time of every load, in place of the trace's costs
 */
record Setup(
    int members,
    int zones,
    Room room,
    String policy,
    String planner,
    List<Double> distances,
    OptionalDouble originMillis) {
  static final double MAX_ORIGIN_MILLIS = 10_000;
  private static final double DEFAULT_ORIGIN_MILLIS = 10;

  /** Where room is counted in entries a value's size decides nothing, so memory is spared. */
  private static final int MAX_UNCOUNTED_BYTES = 16 << 10;

  private static final int MAX_VALUE_BYTES = 8 << 20;

  String zoneOf(int member) {
    return "zone" + (member * zones / members + 1);
  }

  int memberOf(Request request) {
    return (int) (request.client() % members);
  }

  int sizeOf(Request request) {
    return Math.min(request.size(), room.countsBytes() ? MAX_VALUE_BYTES : MAX_UNCOUNTED_BYTES);
  }

  long loadMicros(Request request) {
    double millis = originMillis.orElse(request.costOr(DEFAULT_ORIGIN_MILLIS));
    return Math.round(1_000 * Math.min(millis, MAX_ORIGIN_MILLIS));
  }

  /** One member's settings, each as {@code name=value}. */
  List<String> settings(String group, int member, List<String> addresses) {
    return List.of(
        "coopcache.group=" + group,
        "coopcache.bind=" + addresses.get(member),
        "coopcache.members=" + String.join(",", addresses),
        "coopcache.location=" + zoneOf(member),
        "coopcache.distances=" + distances.stream().map(Units::time).collect(joining(",")),
        "coopcache.caches.default.policy=" + policy,
        "coopcache.caches.default.planner=" + planner,
        room.countsBytes()
            ? "coopcache.caches.default.max-bytes=" + room.maxBytes()
            : "coopcache.caches.default.max-entries=" + room.maxEntries());
  }
}
