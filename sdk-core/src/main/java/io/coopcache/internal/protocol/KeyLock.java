package io.coopcache.internal.protocol;

import java.util.function.Consumer;
import java.util.function.LongConsumer;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;

/**
 * A key's lock across the group: read, perhaps commit, and always release. Reads by others go on
 * while it is held. All methods need the member's lock.
 */
public final class KeyLock extends RightHolder {
  private final boolean waits;
  private final long caller;
  private final Consumer<KeyLock> granted;
  private @Nullable String failure;
  private boolean busy;
  private boolean mayExist;
  private boolean releaseWhenIdle;
  private int steps;

  KeyLock(GroupCache cache, Key key, boolean waits, long caller, Consumer<KeyLock> granted) {
    super(cache, key);
    this.waits = waits;
    this.caller = caller;
    this.granted = granted;
  }

  public boolean isHeld() {
    return holdsRight();
  }

  /** Why the lock was not granted. */
  public @Nullable String failure() {
    return failure;
  }

  /** Whether a lock that would not wait was refused because another has it. */
  public boolean wasBusy() {
    return busy;
  }

  /** Reads the current value. The status is a hit, ABSENT or FAILED. */
  public void read(Consumer<Read> done) {
    if (!holdsRight()) {
      done.accept(failed(RIGHT_LOST));
    } else if (!mayExist) {
      done.accept(Read.ABSENT);
    } else {
      Fetch.read(
          cache,
          key,
          Trail.Purpose.LOCKED,
          read -> {
            if (read.status() == Read.Status.UNANSWERED) {
              // What was not found must not turn up after the caller has acted on its absence.
              commit(
                  null,
                  null,
                  written ->
                      done.accept(
                          written.failure() == null ? Read.ABSENT : failed(written.failure())));
            } else {
              done.accept(read);
            }
          });
    }
  }

  /**
   * Replaces every copy, or removes them if {@code value} is null, and then tells the listeners of
   * {@code event}. If that fails the key is removed as soon as the group allows, since the caller's
   * writer may have changed the origin.
   */
  public void commit(@Nullable Value value, byte @Nullable [] event, Consumer<Written> done) {
    mayExist = value != null;
    steps++;
    commitUnderRight(
        value,
        written -> {
          if (written.failure() != null) {
            protocol.debts.owe(cache, key);
            protocol.later(protocol.debts::pay);
          }
          protocol.events.publish(
              cache.id(),
              key,
              written.failure() == null ? event : null,
              () -> {
                steps--;
                if (releaseWhenIdle) {
                  release();
                }
                done.accept(written);
              });
        });
  }

  /** Gives the lock back, once a commit that is under way has ended. Safe to call again. */
  public void release() {
    releaseWhenIdle = steps > 0;
    if (steps == 0) {
      releaseRight();
      end();
    }
  }

  @Override
  void begin() {
    if (holdsRight()) {
      resendCommit();
    } else if (!isRefused(cache)) {
      WriteMessages.Request.Kind kind =
          waits ? WriteMessages.Request.Kind.LOCK : WriteMessages.Request.Kind.TRY_LOCK;
      sendToRoot(new WriteMessages.Request(cache.id(), key, rightId(), kind));
    }
  }

  @Override
  void onReply(int from, Reply reply) {
    if (onCommitReply(reply)) {
      return;
    }
    if (reply instanceof WriteMessages.LockGrant grant) {
      takeRight();
      mayExist = grant.mayExist();
      granted.accept(this);
    } else if (reply instanceof WriteMessages.Refused) {
      end();
      busy = true;
      fail("another caller holds the key's lock");
    }
  }

  @Override
  void onRightLost() {}

  @Override
  long holder() {
    return holdsRight() ? caller : 0;
  }

  @Override
  void forEachWaiter(LongConsumer action) {
    if (!holdsRight()) {
      action.accept(caller);
    }
  }

  @Override
  void fail(String why) {
    if (holdsRight()) {
      loseRight(why);
    } else {
      failure = why;
      granted.accept(this);
    }
  }

  private static Read failed(String why) {
    return Read.failed(new CacheException(why));
  }
}
