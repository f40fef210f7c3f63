package io.coopcache.internal.replicated;

import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.KeyLock;
import io.coopcache.internal.protocol.Protocol;
import io.coopcache.internal.protocol.Value;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A key's lock across the group, with the entry that it found: commit at most once, and always
 * release. All methods need the member's lock.
 */
public final class ReplicaLock {
  static final String LOST =
      "the key's lock was lost, since it was held too long or the member was cut off";

  private final Protocol protocol;
  private final Replica replica;
  private final Key key;
  private final KeyLock lock;
  private final long grantedAt;
  private Answer found = Answer.DONE;
  private long clearedAt;
  private boolean committing;
  private boolean released;

  ReplicaLock(Protocol protocol, Replica replica, Key key, KeyLock lock) {
    this.protocol = protocol;
    this.replica = replica;
    this.key = key;
    this.lock = lock;
    grantedAt = protocol.now();
  }

  void onFound(Answer answer, long lastClear) {
    found = answer;
    clearedAt = lastClear;
    if (answer.failure() != null) {
      release();
    }
  }

  /** The entry, or why the lock is not held. */
  public Answer found() {
    return found;
  }

  /** Whether a lock that would not wait was refused because another has it. */
  public boolean wasBusy() {
    return lock.wasBusy();
  }

  /**
   * Puts the value, or removes the entry if it is null, and then tells the listeners of {@code
   * event}. A value that does not fit is refused, and takes the one that it was to replace with it.
   *
   * @param wallClock in microseconds; decides between writes on the two sides of a split
   */
  public void commit(
      @Nullable Value value, byte @Nullable [] event, long wallClock, Consumer<Answer> done) {
    String refusal = value == null ? null : replica.whyNoRoom(key, value);
    if (!isSafe()) {
      done.accept(Answer.ended(LOST));
    } else if ((value == null || refusal != null) && !replica.holds(key)) {
      done.accept(Answer.ended(refusal));
    } else {
      committing = true;
      Commit commit = new Commit(refusal == null ? event : null, refusal, done);
      replica.submit(key, refusal == null ? value : null, wallClock, clearedAt, commit);
    }
  }

  /** Gives the lock back, once a commit can no longer land after the next holder's read. */
  public void release() {
    released = true;
    if (!committing) {
      lock.release();
    }
  }

  /** Whether the lock will outlast a change that is sent now. */
  private boolean isSafe() {
    return lock.isHeld()
        && protocol.now() - grantedAt < protocol.timing().right() - protocol.timing().write();
  }

  private final class Commit implements Submissions.Writer {
    private final byte @Nullable [] event;
    private final @Nullable String refusal;
    private @Nullable Consumer<Answer> done;

    Commit(byte @Nullable [] event, @Nullable String refusal, Consumer<Answer> done) {
      this.event = event;
      this.refusal = refusal;
      this.done = done;
    }

    @Override
    public boolean mayRepeat() {
      return isSafe();
    }

    @Override
    public void giveUp(String why) {
      answer(why);
    }

    @Override
    public void onEnd(@Nullable String failure) {
      if (failure == null && event != null) {
        lock.commit(null, event, unused -> finish(null));
      } else {
        finish(failure == null ? refusal : failure);
      }
    }

    private void finish(@Nullable String failure) {
      committing = false;
      if (released) {
        lock.release();
      }
      answer(failure);
    }

    private void answer(@Nullable String failure) {
      Consumer<Answer> caller = done;
      done = null;
      if (caller != null) {
        caller.accept(Answer.ended(failure));
      }
    }
  }
}
