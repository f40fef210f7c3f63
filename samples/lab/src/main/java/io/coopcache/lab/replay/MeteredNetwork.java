package io.coopcache.lab.replay;

import io.coopcache.internal.membership.Packet;
import io.coopcache.internal.planner.Planner;
import io.coopcache.internal.sim.Network;
import io.coopcache.internal.sim.SimulatedMember;
import io.coopcache.internal.wire.Message;
import io.coopcache.lab.cost.Meter;
import io.coopcache.lab.topology.Topology;
import java.util.function.LongConsumer;

/**
 * A network that never fails, and takes half a round trip each way. What it counts as a message is
 * what a transport would be handed: one packet, with whatever notices ride in it.
 */
final class MeteredNetwork implements Network {
  private static final int RECEIPT_BYTES = 40;

  private final Topology topology;
  private final Meter meter;

  MeteredNetwork(Topology topology, Meter meter) {
    this.topology = topology;
    this.meter = meter;
  }

  @Override
  public void carry(SimulatedMember from, SimulatedMember to, Packet packet, LongConsumer deliver) {
    int sender = numberOf(from);
    int recipient = numberOf(to);
    if (packet instanceof Packet.Frame frame) {
      if (isPlanners(frame)) {
        meter.plannerMessage(sender, recipient, frame.size());
      } else {
        meter.message(sender, recipient, frame.size());
      }
    } else if (packet instanceof Packet.Receipt) {
      meter.message(sender, recipient, RECEIPT_BYTES);
    }
    deliver.accept(Math.round(topology.roundTrip(sender, recipient) * 1e6 / 2));
  }

  /** A simulation starts its members at 0, 1, 2 and so on, in the order in which they are added. */
  private static int numberOf(SimulatedMember member) {
    return (int) member.info().startedAt();
  }

  private static boolean isPlanners(Packet.Frame frame) {
    for (Message message : frame.messages()) {
      if (Planner.owns(message)) {
        return true;
      }
    }
    return false;
  }
}
