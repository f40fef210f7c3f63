package io.coopcache.internal.protocol;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Something that this member has asked of the group, and waits for. */
abstract class Operation {
  static final String TIMED_OUT = "the group did not answer in time";

  final Protocol protocol;

  /** Changes when the operation starts over, so that late replies find nobody. */
  long id;

  long startedAt;
  long deadline;

  /** The right that it last heard it waits for. */
  @Nullable RightId blockedOn;

  Operation(Protocol protocol) {
    this.protocol = protocol;
  }

  final void start() {
    protocol.operations.start(this);
  }

  /** Sends the request. Called again in each new view, where the earlier one is lost. */
  abstract void begin();

  abstract void onReply(int from, Reply reply);

  /** Ends the operation, which has been taken off the table, without its result. */
  abstract void fail(String why);

  /** How long it waits without news. */
  long patience() {
    return protocol.timing.write();
  }

  /** Whether it waits for a group that is too small, rather than fail at once. */
  boolean isPatient() {
    return false;
  }

  /** The member is between views. */
  void onView() {}

  /** Runs when the deadline has passed. */
  void onDeadline() {
    end();
    fail(TIMED_OUT);
  }

  /** The caller that holds a right through this operation, or 0. */
  long holder() {
    return 0;
  }

  /** Gives the callers that wait for this operation. */
  void forEachWaiter(LongConsumer action) {}

  /** Fails the wait of a caller that would otherwise wait for itself. */
  void breakCycle(long caller) {
    end();
    fail(Cycles.MESSAGE);
  }

  /** Whether it is about to change that cache without an event. */
  boolean changesSilently(long cache) {
    return false;
  }

  final boolean isPending() {
    return protocol.operations.find(id) == this;
  }

  /** Re-registers a right in a new view. */
  void claimRight() {}

  /** The right, if any, may have been given to another. */
  void voidRight() {}

  /** Fails the operation if it could not reach every member that has the cache open. */
  final boolean isRefused(GroupCache cache) {
    String why = cache.whyUnwritable();
    if (why != null) {
      end();
      fail(why);
    }
    return why != null;
  }

  /** Takes the operation off the table. */
  final void end() {
    protocol.operations.remove(this);
  }

  final void renewDeadline() {
    deadline = protocol.now() + patience();
  }

  final RightId rightId() {
    return new RightId(protocol.self(), id);
  }

  final void sendToRoot(KeyMessage message) {
    protocol.send(protocol.tree().rootHome(message.key().hash()), message);
  }
}
