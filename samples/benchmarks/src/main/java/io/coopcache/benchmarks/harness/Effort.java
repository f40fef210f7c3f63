package io.coopcache.benchmarks.harness;

import java.util.ArrayList;
import java.util.List;

/**
 * How much is measured.
 *
 * @param rounds the turns that each contender gets
 * @param millis the length of one turn, of which a warm-up is a multiple
 * @param forks whether a local turn gets a JVM of its own, without which its time means nothing
 */
public record Effort(int rounds, int millis, int entries, int maxMembers, boolean forks) {
  public static final Effort FULL = new Effort(3, 1_000, 65_536, 1_000, true);

  /** Only shows that a row still runs. */
  public static final Effort SMOKE = new Effort(1, 20, 1_024, 24, false);

  public Effort withRounds(int count) {
    return new Effort(count, millis, entries, maxMembers, forks);
  }

  /** Every contender once a round, each round begun by the next, so that drift favours none. */
  public <T> List<T> turns(List<T> contenders) {
    List<T> turns = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < contenders.size(); i++) {
        turns.add(contenders.get((round + i) % contenders.size()));
      }
    }
    return turns;
  }
}
