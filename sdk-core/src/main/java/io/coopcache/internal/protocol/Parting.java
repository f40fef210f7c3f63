package io.coopcache.internal.protocol;

import java.util.ArrayList;
import java.util.List;

/**
 * A leaving member lets its writers finish. A key that is still locked after half the time is
 * removed, since its writer may change the origin and can then no longer commit.
 */
final class Parting extends Operation {
  private final Runnable done;

  Parting(Protocol protocol, Runnable done) {
    super(protocol);
    this.done = done;
  }

  @Override
  void begin() {
    protocol.later(this::onDeadline);
  }

  /** It looks again at each tick. */
  @Override
  long patience() {
    return 0;
  }

  @Override
  void onDeadline() {
    if (!isPending()) {
      return;
    }
    long waited = protocol.now() - startedAt;
    List<KeyLock> locks = new ArrayList<>();
    for (Operation operation : protocol.operations.all()) {
      if (operation instanceof KeyLock lock && lock.isHeld()) {
        locks.add(lock);
      }
    }
    if ((locks.isEmpty() && protocol.debts.arePaid()) || waited > protocol.timing.lease()) {
      end();
      done.run();
    } else if (waited > protocol.timing.lease() / 2) {
      for (KeyLock lock : locks) {
        lock.voidRight();
        protocol.debts.owe(lock.cache, lock.key);
      }
    }
  }

  @Override
  void onReply(int from, Reply reply) {}

  @Override
  void fail(String why) {
    done.run();
  }
}
