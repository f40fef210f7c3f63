package io.coopcache.internal.protocol;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds loaders and processors that wait for each other. A caller that holds a right while it waits
 * for another sends a probe along the chain of waits; if that comes back, its wait fails.
 */
final class Cycles {
  static final String MESSAGE =
      "loaders, writers or entry processors wait for each other's keys in a cycle";

  private static final int MAX_HOPS = 32;

  private final Protocol protocol;

  /** Probes passed on in this round, since chains of waits may meet. */
  private final Set<WriteMessages.Probe> followed = new HashSet<>();

  private long nextRound;

  Cycles(Protocol protocol) {
    this.protocol = protocol;
  }

  void tick(long now) {
    if (now < nextRound) {
      return;
    }
    nextRound = now + protocol.timing.heartbeat();
    followed.clear();
    Set<Long> holders = new LinkedHashSet<>();
    for (Operation operation : protocol.operations.all()) {
      if (operation.holder() != 0) {
        holders.add(operation.holder());
      }
    }
    for (Operation operation :
        holders.isEmpty() ? List.<Operation>of() : protocol.operations.all()) {
      operation.forEachWaiter(
          caller -> {
            if (holders.contains(caller)) {
              follow(operation, protocol.self(), caller, 0);
            }
          });
    }
  }

  void onProbe(WriteMessages.Probe probe) {
    Operation right = protocol.operations.find(probe.right());
    long holder = right == null ? 0 : right.holder();
    if (holder == 0
        || probe.hops() > MAX_HOPS
        || !followed.add(new WriteMessages.Probe(probe.member(), probe.caller(), holder, 0))) {
      return;
    }
    boolean cameBack = probe.member() == protocol.self() && probe.caller() == holder;
    Set<Operation> waits = new LinkedHashSet<>();
    for (Operation operation : protocol.operations.all()) {
      operation.forEachWaiter(
          caller -> {
            if (caller == holder && awaited(operation) != null) {
              waits.add(operation);
            }
          });
    }
    for (Operation wait : waits) {
      if (cameBack) {
        wait.breakCycle(holder);
      } else {
        follow(wait, probe.member(), probe.caller(), probe.hops() + 1);
      }
    }
  }

  private void follow(Operation wait, int member, long caller, int hops) {
    RightId right = awaited(wait);
    if (right != null) {
      protocol.send(
          right.member(), new WriteMessages.Probe(member, caller, right.operation(), hops));
    }
  }

  /** Those who joined a load on this member wait for that very operation. */
  private static @Nullable RightId awaited(Operation wait) {
    return wait.holder() != 0 ? wait.rightId() : wait.blockedOn;
  }
}
