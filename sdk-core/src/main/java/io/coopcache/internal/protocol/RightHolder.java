package io.coopcache.internal.protocol;

import io.coopcache.internal.view.ViewId;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An operation that may hold a key's right: to load it, or to run user code on it. Only the holder
 * ends a right, so two never believe in one. It lasts through view changes, unless the member has
 * lapsed, and ends by itself after {@link Timing#right}.
 */
abstract class RightHolder extends Operation {
  static final String RIGHT_LOST =
      "the key's lock was lost, since it was held too long or the member was cut off";

  final GroupCache cache;
  final Key key;
  private boolean held;

  /** The view in which the root home knows of the right. */
  private ViewId knownIn = ViewId.NONE;

  private long heldSince;
  private @Nullable Commit commit;

  private record Commit(@Nullable Value value, Consumer<Written> done) {}

  RightHolder(GroupCache cache, Key key) {
    super(cache.protocol);
    this.cache = cache;
    this.key = key;
  }

  final void takeRight() {
    held = true;
    knownIn = protocol.view().id();
    heldSince = protocol.token();
    blockedOn = null;
    deadline = protocol.now() + protocol.timing.right();
  }

  final boolean holdsRight() {
    return held;
  }

  /** Whether what was read or loaded under the right may be older than a clear. */
  final boolean overlapsClear() {
    return cache.directory.clearedSince(heldSince);
  }

  final void releaseRight() {
    releaseRight(new WriteMessages.Release(cache.id(), key, id));
  }

  final void releaseRight(WriteMessages.Release release) {
    if (held && knownIn.equals(protocol.view().id())) {
      sendToRoot(release);
    }
    held = false;
  }

  /** Writes under the right, which is still held afterwards. */
  final void commitUnderRight(@Nullable Value value, Consumer<Written> done) {
    if (!held) {
      done.accept(Written.failed(RIGHT_LOST));
      return;
    }
    commit = new Commit(value, done);
    deadline = protocol.now() + protocol.timing.write();
    if (protocol.hasBegun()) {
      resendCommit();
    }
  }

  final void resendCommit() {
    if (commit != null) {
      sendToRoot(
          new WriteMessages.Request(cache.id(), key, rightId(), WriteMessages.Request.Kind.COMMIT));
    }
  }

  /** Returns whether the reply was to a commit. */
  final boolean onCommitReply(Reply reply) {
    Commit committed = commit;
    if (committed == null) {
      return false;
    }
    if (reply instanceof WriteMessages.Grant grant) {
      deadline = protocol.now() + protocol.timing.right();
      // A value made from one that a clear removed would bring that back.
      HeldCopy copy = overlapsClear() ? null : Write.install(cache, grant, committed.value);
      commit = null;
      committed.done.accept(new Written(null, grant.replacedUntil(), copy));
    } else if (reply instanceof WriteMessages.Refused) {
      loseRight(RIGHT_LOST);
    }
    return true;
  }

  final void loseRight(String why) {
    releaseRight();
    end();
    Commit committed = commit;
    commit = null;
    onRightLost();
    if (committed != null) {
      committed.done.accept(Written.failed(why));
    }
  }

  abstract void onRightLost();

  /** A commit that has yet to be made will get an event. */
  @Override
  final boolean changesSilently(long cacheId) {
    return commit != null && cacheId == cache.id();
  }

  @Override
  final void claimRight() {
    if (held) {
      knownIn = protocol.view().id();
      sendToRoot(new GroupMessages.Claim(cache.id(), key, id));
    }
  }

  @Override
  final void voidRight() {
    if (held) {
      loseRight(RIGHT_LOST);
    }
  }

  @Override
  final void onDeadline() {
    if (held) {
      loseRight(TIMED_OUT);
    } else {
      super.onDeadline();
    }
  }
}
