package io.coopcache.internal.placement;

import java.util.Arrays;

/** The keys that one member or cluster reads, in ascending order, and how often. */
final class Rates {
  private final int[] keys;
  private final double[] rates;
  private int count;

  private Rates(int capacity) {
    keys = new int[capacity];
    rates = new double[capacity];
  }

  static Rates[] ofMembers(Problem problem) {
    Demand demand = problem.demand();
    int[] counts = new int[problem.tree().members()];
    for (int entry = 0; entry < demand.entries(); entry++) {
      counts[demand.member(entry)]++;
    }
    Rates[] all = Arrays.stream(counts).mapToObj(Rates::new).toArray(Rates[]::new);
    for (int key = 0; key < demand.keys(); key++) {
      for (int entry = demand.start(key); entry < demand.end(key); entry++) {
        all[demand.member(entry)].add(key, demand.rate(entry));
      }
    }
    return all;
  }

  /** Adds up the parts from {@code from} up to {@code to}, of which there is at least one. */
  static Rates sum(Rates[] parts, int from, int to) {
    if (to - from == 1) {
      return parts[from];
    }
    Rates a = sum(parts, from, (from + to) / 2);
    Rates b = sum(parts, (from + to) / 2, to);
    Rates sum = new Rates(a.count + b.count);
    int i = 0;
    int j = 0;
    while (i < a.count || j < b.count) {
      if (j == b.count || (i < a.count && a.keys[i] <= b.keys[j])) {
        sum.add(a.keys[i], a.rates[i]);
        i++;
      } else {
        sum.add(b.keys[j], b.rates[j]);
        j++;
      }
    }
    return sum;
  }

  int count() {
    return count;
  }

  int key(int index) {
    return keys[index];
  }

  double rate(int index) {
    return rates[index];
  }

  private void add(int key, double rate) {
    if (count == 0 || keys[count - 1] != key) {
      keys[count++] = key;
    }
    rates[count - 1] += rate;
  }
}
