package io.coopcache.internal.planner;

import io.coopcache.internal.planner.Judge.Ruling;
import io.coopcache.internal.planner.Judge.Standing;
import io.coopcache.internal.planner.PlannerMessages.Due;
import io.coopcache.internal.planner.PlannerMessages.End;
import io.coopcache.internal.planner.PlannerMessages.Reason;
import io.coopcache.internal.planner.PlannerMessages.Summaries;
import io.coopcache.internal.planner.PlannerMessages.Verdict;
import io.coopcache.internal.protocol.Protocol;
import io.coopcache.internal.view.Cluster;
import io.coopcache.internal.view.ClusterTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This member's work as a home in one cache's rounds, for one view, whether or not it has the cache
 * open. It passes its cluster's summaries up, and where it is a range's root home it plans.
 */
final class Rounds {
  /** Summaries past this size go in a further message. */
  private static final int MAX_BUNDLE_BYTES = 128 << 10;

  private static final Logger log = LoggerFactory.getLogger(Rounds.class);

  private final Protocol protocol;
  private final Background background;
  private final long cache;
  private final Pacer pacer = new Pacer();
  private final Map<Integer, Range> ranges = new HashMap<>();
  private @Nullable End latest;
  private boolean over;

  private static final class Range {
    /** The summaries of {@link #window} that have come, by member. */
    final TreeMap<Integer, Summary> gathered = new TreeMap<>();

    long window;
    boolean computing;
    Standing standing = Standing.NONE;

    /** Members let go of the plan at this window, so a ruling from before it is void. */
    long releasedAt;
  }

  Rounds(Protocol protocol, Background background, long cache) {
    this.protocol = protocol;
    this.background = background;
    this.cache = cache;
  }

  /** The view has ended, or every member has closed the cache. */
  void abandon() {
    over = true;
  }

  @Nullable End latest() {
    return latest;
  }

  void onDue(Due due) {
    End end = pacer.onDue(due);
    for (int member = 0; end != null && member < protocol.view().size(); member++) {
      protocol.send(member, end);
    }
  }

  void onEnd(End end) {
    boolean restarts =
        end.reason() == Reason.ALARM || (latest != null && latest.ranges() != end.ranges());
    latest = end;
    ranges.forEach(
        (number, range) -> {
          if (restarts || number >= end.planned()) {
            range.standing = Standing.NONE;
            range.releasedAt = restarts ? end.window() - 1 : end.window();
          }
        });
  }

  void onSummaries(Summaries message) {
    if (message.range() >= Ranges.MAX_RANGES) {
      return;
    }
    Range range = ranges.computeIfAbsent(message.range(), unused -> new Range());
    if (message.window() > range.window) {
      range.window = message.window();
      range.gathered.clear();
    }
    Cluster cluster = clusterOf(message.range());
    for (Summary summary : message.summaries()) {
      if (message.window() == range.window && cluster.contains(summary.member())) {
        range.gathered.put(summary.member(), summary);
      }
    }
    proceed(message.range(), range);
  }

  /** The largest cluster that this member is the range's home of, or else the member alone. */
  private Cluster clusterOf(int range) {
    ClusterTree tree = protocol.tree();
    int self = protocol.self();
    Cluster largest = new Cluster(self, self + 1, 0, null);
    Cluster next = tree.smallestOf(self);
    while (next != null && tree.home(next, Ranges.treeHash(cache, range)) == self) {
      largest = next;
      next = next.parent();
    }
    return largest;
  }

  private void proceed(int number, Range range) {
    Cluster cluster = clusterOf(number);
    End end = latest;
    if (range.gathered.size() < cluster.to() - cluster.from() || range.computing || end == null) {
      return;
    }
    List<Summary> summaries = List.copyOf(range.gathered.values());
    range.gathered.clear();
    if (end.window() != range.window) {
      return;
    }
    int parent = protocol.tree().parent(protocol.self(), Ranges.treeHash(cache, number));
    if (parent == ClusterTree.NO_PARENT) {
      plan(number, range, end, summaries);
    } else {
      passUp(parent, number, end, summaries);
    }
  }

  private void passUp(int parent, int range, End end, List<Summary> summaries) {
    List<Summary> bundle = new ArrayList<>();
    int bytes = 0;
    for (Summary summary : summaries) {
      if (!bundle.isEmpty() && bytes + summary.size() > MAX_BUNDLE_BYTES) {
        protocol.send(parent, new Summaries(cache, end.window(), range, bundle));
        bundle = new ArrayList<>();
        bytes = 0;
      }
      bundle.add(summary);
      bytes += summary.size();
    }
    protocol.send(parent, new Summaries(cache, end.window(), range, bundle));
  }

  private void plan(int number, Range range, End end, List<Summary> summaries) {
    Geography geography = Geography.of(protocol.tree(), protocol.membership().distances());
    Standing before = range.standing;
    range.computing = true;
    boolean accepted =
        background.offer(
            () -> {
              Ruling ruling =
                  orNoPlan(
                      () ->
                          Judge.rule(
                              new Evidence(geography, summaries, end.ranges()),
                              before,
                              end.refines()));
              return () -> {
                range.computing = false;
                if (!over) {
                  if (end.window() > range.releasedAt) {
                    announce(number, range, end, summaries, ruling);
                  }
                  proceed(number, range);
                }
              };
            });
    range.computing &= accepted;
  }

  /** The cache works without a plan, so a fault in making one must not reach further. */
  private static Ruling orNoPlan(Supplier<Ruling> judge) {
    try {
      return judge.get();
    } catch (RuntimeException e) {
      log.error("Going on without a plan after an unexpected error", e);
      return new Ruling(Standing.NONE, Outcome.NOTHING);
    }
  }

  private void announce(int number, Range range, End end, List<Summary> summaries, Ruling ruling) {
    Standing standing = ruling.standing();
    range.standing = standing;
    if (number == Ranges.PROBE) {
      pacer.onProbe(summaries, standing.wins() > 0);
    }
    for (int member = 0; member < summaries.size(); member++) {
      Orders orders = standing.inForce() ? standing.orders().get(member) : null;
      protocol.send(member, new Verdict(cache, end.window(), number, ruling.outcome(), orders));
    }
  }
}
