package io.coopcache.internal.member;

import io.coopcache.internal.membership.MemberConfig;
import io.coopcache.internal.membership.Outlet;
import io.coopcache.internal.membership.Packet;
import io.coopcache.internal.membership.PacketCodec;
import io.coopcache.internal.planner.Planner;
import io.coopcache.internal.protocol.Protocol;
import io.coopcache.internal.replicated.Replication;
import io.coopcache.internal.wire.MessageTypes;
import java.util.function.LongSupplier;

/**
 * One member of a group, as a state machine: time and the network are passed in, so the same code
 * runs over a real transport and in a simulation.
 *
 * <p>Not thread-safe. Whoever drives it holds one lock around a step: any calls on the member or
 * its caches, and then {@link #flush}. It calls {@link #tick} at least every {@link Timing#tick}.
 */
public final class Member {
  private final Protocol protocol;
  private final Planner planner;
  private final Replication replication;
  private final PacketCodec codec;
  private final LongSupplier clock;
  private long nextTick;

  /** The clock gives nanoseconds that are positive and never go back. */
  public Member(MemberConfig config, LongSupplier clock, Outlet outlet) {
    this.clock = clock;
    protocol = new Protocol(config, clock, outlet);
    MessageTypes types = new MessageTypes();
    Protocol.addTypes(types);
    planner = new Planner(protocol);
    planner.addTypes(types);
    protocol.extend(planner);
    replication = new Replication(protocol);
    replication.addTypes(types);
    protocol.extend(replication);
    codec = new PacketCodec(types);
  }

  public void start(boolean mayHavePeers) {
    protocol.membership().start(mayHavePeers);
  }

  public void receive(Packet packet) {
    protocol.membership().receive(packet);
  }

  public void tick() {
    nextTick = clock.getAsLong() + protocol.timing().tick();
    protocol.membership().tick();
    protocol.tick();
  }

  public void flush() {
    protocol.flush();
  }

  /** When the next {@link #tick} is due. */
  public long tickDue() {
    return nextTick;
  }

  public Protocol protocol() {
    return protocol;
  }

  public Planner planner() {
    return planner;
  }

  public Replication replication() {
    return replication;
  }

  /** Needs no lock. */
  public PacketCodec codec() {
    return codec;
  }
}
