package io.coopcache.internal.sim;

import io.coopcache.internal.membership.Packet;
import java.util.function.LongConsumer;

/** What the simulated network does with a packet. */
public interface Network {
  /**
   * Calls {@code deliver} with a delay in nanoseconds for each arrival: never for a lost packet,
   * and twice for a repeated one.
   */
  void carry(SimulatedMember from, SimulatedMember to, Packet packet, LongConsumer deliver);

  /** Never fails, and takes half the round trip that the sender's configuration gives. */
  static Network steady() {
    return (from, to, packet, deliver) -> deliver.accept(Math.round(from.distanceTo(to) * 1e6 / 2));
  }
}
