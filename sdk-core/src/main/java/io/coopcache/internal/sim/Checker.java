package io.coopcache.internal.sim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Holds a history to linearizability per key, where an entry may vanish.
 *
 * <p>Values are unique, so no search is needed. A value's write and its reads must stand together
 * in any order that explains them, and so must a chain of values that updates made of each other.
 * Such spans can be ordered unless two each have a call that ended before one of the other's began
 * (Gibbons and Korach, "Testing Shared Memories").
 */
public final class Checker {
  private final Map<String, Span> values = new LinkedHashMap<>();
  private final List<Span> removals = new ArrayList<>();
  private final List<Call> calls;

  private static final class Span {
    Call firstToEnd;
    Call lastToStart;
    final Call origin;
    @Nullable Span next;
    boolean follows;

    Span(Call origin) {
      this.origin = origin;
      firstToEnd = origin;
      lastToStart = origin;
    }

    void add(Call call) {
      if (call.end() < firstToEnd.end()) {
        firstToEnd = call;
      }
      if (call.start() > lastToStart.start()) {
        lastToStart = call;
      }
    }

    boolean mustPrecede(Span other) {
      return firstToEnd.end() < other.lastToStart.start();
    }
  }

  private Checker(List<Call> calls) {
    this.calls = calls;
  }

  /** Throws an AssertionError that names the calls at fault. */
  public static void check(List<Call> history) {
    Map<String, List<Call>> byKey = new HashMap<>();
    List<Call> clears = history.stream().filter(call -> call.key() == null).toList();
    for (Call call : history) {
      if (call.key() != null) {
        byKey.computeIfAbsent(call.key(), unused -> new ArrayList<>(clears)).add(call);
      }
    }
    byKey.values().forEach(calls -> new Checker(calls).check());
  }

  private void check() {
    Set<@Nullable String> seen = new HashSet<>();
    for (Call call : calls) {
      seen.add(call.read());
      if (call.kind() != Call.Kind.READ) {
        Span span = new Span(call);
        if (call.written() == null) {
          removals.add(span);
        } else {
          values.put(call.written(), span);
        }
      }
    }
    for (Call call : calls) {
      if (call.read() != null) {
        addRead(call, call.end() != Call.UNFINISHED || seen.contains(call.written()));
      }
    }
    List<Span> spans = new ArrayList<>(removals);
    for (Span span : values.values()) {
      if (span.origin.kind() == Call.Kind.LOAD) {
        checkLoad(span);
      }
      if (!span.follows) {
        addChain(span, spans);
      }
    }
    checkOrder(spans);
  }

  private void addRead(Call call, boolean tookEffect) {
    Span source = values.get(call.read());
    if (source == null || source.origin.start() > call.end()) {
      throw new AssertionError("A value that nobody had written: " + call);
    }
    source.add(call);
    if (call.kind() == Call.Kind.UPDATE && call.written() != null && tookEffect) {
      if (source.next != null) {
        throw new AssertionError(
            "Two updates of one value: " + call + " and " + source.next.origin);
      }
      source.next = Objects.requireNonNull(values.get(call.written()));
      source.next.follows = true;
    }
  }

  /** A loaded value is as old as its loader's look at the origin. */
  private void checkLoad(Span load) {
    for (Call call : calls) {
      boolean writes = call.kind() == Call.Kind.WRITE || call.kind() == Call.Kind.UPDATE;
      if (writes && call.start() > load.origin.start() && call.end() < load.lastToStart.start()) {
        throw new AssertionError(
            "Stale: " + load.lastToStart + " after " + call + ", of " + load.origin);
      }
    }
  }

  private static void addChain(Span first, List<Span> spans) {
    Span chain = null;
    for (Span span = first; span != null; span = span.next) {
      if (chain != null && span.mustPrecede(chain)) {
        throw new AssertionError("Stale: " + chain.lastToStart + " after " + span.firstToEnd);
      }
      if (span.origin.kind() != Call.Kind.LOAD) {
        chain = chain == null ? new Span(span.origin) : chain;
        chain.add(span.firstToEnd);
        chain.add(span.lastToStart);
      }
    }
    if (chain != null) {
      spans.add(chain);
    }
  }

  private static void checkOrder(List<Span> spans) {
    spans.sort(Comparator.comparingLong(span -> span.firstToEnd.end()));
    for (int i = 0; i < spans.size(); i++) {
      Span earlier = spans.get(i);
      for (int j = i + 1; j < spans.size() && spans.get(j).mustPrecede(earlier); j++) {
        Span later = spans.get(j);
        if (earlier.mustPrecede(later)) {
          throw new AssertionError(
              "Stale: "
                  + earlier.lastToStart
                  + " after "
                  + later.firstToEnd
                  + ", and "
                  + later.lastToStart
                  + " after "
                  + earlier.firstToEnd);
        }
      }
    }
  }
}
