package io.coopcache.internal.protocol;

import io.coopcache.internal.membership.Packet;
import io.coopcache.internal.sim.Network;
import io.coopcache.internal.sim.SimulatedMember;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;

/** Loses, repeats, delays and so reorders packets, and cuts links in one direction or both. */
final class FaultyNetwork implements Network {
  private static final long MILLI = 1_000_000;

  private final SplittableRandom random;
  private final Set<List<SimulatedMember>> cut = new HashSet<>();
  private double loss;
  private double repeats;
  private double lateness;

  FaultyNetwork(SplittableRandom random) {
    this.random = random;
  }

  void worsen(boolean loses) {
    loss = loses ? pick(0, 0, 0.005, 0.03) : 0;
    repeats = pick(0, 0.02, 0.1);
    lateness = pick(0.01, 0.05, 0.2);
  }

  void cut(SimulatedMember from, SimulatedMember to) {
    cut.add(List.of(from, to));
  }

  void reconnect() {
    cut.clear();
  }

  void heal() {
    reconnect();
    loss = 0;
    repeats = 0;
    lateness = 0;
  }

  @Override
  public void carry(SimulatedMember from, SimulatedMember to, Packet packet, LongConsumer deliver) {
    if (random.nextDouble() < loss || (!cut.isEmpty() && cut.contains(List.of(from, to)))) {
      return;
    }
    long delay = random.nextLong(MILLI / 10, 2 * MILLI);
    deliver.accept(random.nextDouble() < lateness ? random.nextLong(60 * MILLI) : delay);
    if (random.nextDouble() < repeats) {
      deliver.accept(random.nextLong(random.nextInt(10) == 0 ? 8000 * MILLI : 20 * MILLI));
    }
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
