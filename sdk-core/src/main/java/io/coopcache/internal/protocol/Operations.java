package io.coopcache.internal.protocol;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The operations under way at a member, oldest first. */
final class Operations {
  /** Further operations are refused at once. */
  private static final int MAX_PENDING = 200_000;

  private final Protocol protocol;
  private final Map<Long, Operation> pending = new LinkedHashMap<>();
  private long lastId;
  private boolean closed;

  /** The start of the oldest read that was answered since the last tick. */
  private long oldestServed = Long.MAX_VALUE;

  Operations(Protocol protocol) {
    this.protocol = protocol;
  }

  void start(Operation operation) {
    if (closed) {
      operation.fail("the cache manager is closed");
    } else if (pending.size() >= MAX_PENDING) {
      operation.fail("more than " + MAX_PENDING + " operations are pending");
    } else if (protocol.self() >= 0
        && !protocol.membership.isLargeEnough()
        && !operation.isPatient()) {
      operation.fail(
          "the group has " + protocol.view().size() + " members, fewer than coopcache.min-members");
    } else {
      operation.id = ++lastId;
      operation.startedAt = protocol.now();
      operation.deadline = operation.startedAt + operation.patience();
      operation.blockedOn = null;
      pending.put(operation.id, operation);
      if (protocol.hasBegun()) {
        operation.begin();
      }
    }
  }

  void remove(Operation operation) {
    pending.remove(operation.id);
  }

  @Nullable Operation find(long id) {
    return pending.get(id);
  }

  Collection<Operation> all() {
    return pending.values();
  }

  void deliver(int from, Reply reply) {
    Operation operation = pending.get(reply.operation());
    if (operation == null) {
      if (reply instanceof WalkMessages.LoadGrant || reply instanceof WriteMessages.LockGrant) {
        KeyMessage grant = (KeyMessage) reply;
        protocol.send(
            protocol.tree().rootHome(grant.key().hash()),
            new WriteMessages.Release(grant.cache(), grant.key(), reply.operation()));
      }
      return;
    }
    if (reply instanceof WriteMessages.Waiting waiting) {
      operation.blockedOn = waiting.holder();
      // Rights follow one another, so the wait for them has a limit of its own.
      long latest = operation.startedAt + 2 * protocol.timing.right();
      operation.deadline =
          Math.max(operation.deadline, Math.min(protocol.now() + operation.patience(), latest));
    } else if (operation instanceof Fetch) {
      oldestServed = Math.min(oldestServed, operation.startedAt);
    }
    operation.onReply(from, reply);
  }

  void onView() {
    for (Operation operation : pending.values()) {
      operation.blockedOn = null;
      operation.onView();
    }
  }

  void beginAll() {
    forEach(Operation::begin);
  }

  void claimRights() {
    forEach(Operation::claimRight);
  }

  void voidRights() {
    forEach(Operation::voidRight);
  }

  void tick(long now) {
    long served = oldestServed;
    oldestServed = Long.MAX_VALUE;
    if (!pending.isEmpty()) {
      forEach(
          operation -> {
            // While answers still come for reads as old as this one, it is queued and not lost.
            if (operation instanceof Fetch
                && served <= operation.startedAt + protocol.timing.tick()) {
              long latest = operation.startedAt + protocol.timing.write();
              operation.deadline =
                  Math.max(operation.deadline, Math.min(now + protocol.timing.read(), latest));
            }

            if (now >= operation.deadline) {
              operation.onDeadline();
            }
          });
    }
  }

  void close() {
    closed = true;
    forEach(
        operation -> {
          operation.end();
          operation.fail("the cache manager is closed");
        });
  }

  /** Visits those pending now, which the action may end or add to. */
  private void forEach(Consumer<Operation> action) {
    for (Long id : new ArrayList<>(pending.keySet())) {
      Operation operation = pending.get(id);
      if (operation != null) {
        action.accept(operation);
      }
    }
  }
}
