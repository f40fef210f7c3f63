package io.coopcache.internal.protocol;

import io.coopcache.internal.policy.Bid;
import io.coopcache.internal.store.Copy;
import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A member's part in writes: the root home orders them, and each home invalidates below it. */
final class Writes {
  private final Protocol protocol;

  /** Keys at this root home where operations wait for a right. */
  private final Set<Contested> contested = new LinkedHashSet<>();

  private long nextNews;

  private record Contested(long cache, KeyState state) {}

  Writes(Protocol protocol) {
    this.protocol = protocol;
  }

  void onView() {
    contested.clear();
  }

  void onRequest(Directory directory, KeyState state, WriteMessages.Request request) {
    RightId right = state.right();
    WriteMessages.Request.Kind kind = request.kind();
    boolean commits = kind == WriteMessages.Request.Kind.COMMIT;
    if (commits
        ? !request.writer().equals(right)
        : kind == WriteMessages.Request.Kind.TRY_LOCK && right != null) {
      protocol.send(
          request.writer().member(), new WriteMessages.Refused(request.writer().operation()));
    } else if (!commits && right != null) {
      awaitRight(directory, state, request);
    } else if (commits || kind == WriteMessages.Request.Kind.WRITE) {
      invalidate(
          directory,
          state,
          new WriteMessages.Grant(directory.id, state, request.writer(), 0, 0, null));
    } else {
      boolean mayExist = state.copy != null || state.childCount() > 0;
      if (!mayExist) {
        directory.outdate(state);
      }
      state.activity().right = request.writer();
      passOn(new WriteMessages.LockGrant(directory.id, state, request.writer(), mayExist));
    }
  }

  void awaitRight(Directory directory, KeyState state, KeyMessage message) {
    directory.defer(state, message);
    contested.add(new Contested(directory.id, state));
  }

  void passOn(WriteMessages.LockGrant grant) {
    int holder = grant.holder().member();
    if (holder == protocol.self()) {
      protocol.operations.deliver(holder, grant);
    } else {
      protocol.send(
          protocol.tree().childTowards(protocol.self(), holder, grant.key().hash()), grant);
    }
  }

  /** Invalidates all below this member, but for the way to the writer if there is a grant. */
  void invalidate(Directory directory, KeyState state, WriteMessages.@Nullable Grant grant) {
    Invalidation invalidation =
        new Invalidation(grant, state.childCount() > 0 ? protocol.now() : 0);
    state.activity().invalidation = invalidation;
    directory.outdate(state);
    HeldCopy copy = directory.liveCopy(state);
    invalidation.replacedUntil = copy == null ? 0 : copy.deadline;
    if (grant != null && grant.replacedUntil() != 0) {
      addReplaced(invalidation, protocol.parent(state), grant.replacedUntil());
    }
    state.activity().expiry = null;
    if (directory.cache != null) {
      directory.cache.policy().onWrite(state.hash());
    }
    int next = grant == null ? -1 : nextTowardsWriter(grant);
    // The writer's own hits go on until its new copy takes over.
    if (next != protocol.self()) {
      directory.retire(state);
    }
    for (int i = 0; i < state.childCount(); i++) {
      if (state.child(i) != next) {
        invalidation.awaited.set(state.child(i));
        protocol.send(state.child(i), new WriteMessages.Invalidate(directory.id, state));
      }
    }
    state.removeChildren();
    if (invalidation.awaited.isEmpty()) {
      finish(directory, state, invalidation);
    }
  }

  void onInvalidated(int from, Directory directory, KeyState state, WriteMessages.Invalidated ack) {
    Invalidation invalidation = Objects.requireNonNull(state.invalidation());
    if (ack.replacedUntil() != 0) {
      addReplaced(invalidation, from, ack.replacedUntil());
    }
    invalidation.awaited.clear(from);
    if (invalidation.awaited.isEmpty()) {
      if (directory.cache != null) {
        directory.cache.counters().invalidationWaits++;
        directory.cache.counters().invalidationWaitNanos += protocol.now() - invalidation.startedAt;
      }
      finish(directory, state, invalidation);
      directory.resume(state);
    }
  }

  private void addReplaced(Invalidation invalidation, int from, long until) {
    long local =
        until == Copy.NEVER ? until : Math.max(1, protocol.membership.toLocal(from, until));
    invalidation.replacedUntil = Math.max(invalidation.replacedUntil, local);
  }

  private void finish(Directory directory, KeyState state, Invalidation invalidation) {
    state.activity().invalidation = null;
    state.activity().expiry = null;
    directory.outdate(state);
    directory.retire(state);
    WriteMessages.Grant grant = invalidation.grant;
    if (grant == null) {
      state.setOnRecord(false);
      protocol.send(
          protocol.parent(state),
          new WriteMessages.Invalidated(directory.id, state, invalidation.replacedUntil));
      return;
    }
    int next = nextTowardsWriter(grant);
    long stamp = protocol.newToken();
    // Only a grant that has yet to be passed on has no stamp.
    boolean starts = grant.stamp() == 0 && next != protocol.self();
    Trail.Stop root = starts ? bidForWritten(directory, state, stamp) : grant.root();
    WriteMessages.Grant onward =
        new WriteMessages.Grant(
            directory.id, state, grant.writer(), invalidation.replacedUntil, stamp, root);
    if (next == protocol.self()) {
      protocol.rebuild.onChange();
      protocol.operations.deliver(next, onward);
    } else {
      state.addChild(next, stamp);
      protocol.send(next, onward);
    }
  }

  // The stamp serves as this stop's token, so a later write or clear voids the copy on its way.
  private Trail.@Nullable Stop bidForWritten(Directory directory, KeyState state, long stamp) {
    GroupCache cache = directory.cache;
    if (cache == null) {
      return null;
    }
    cache.store().catchUp();
    Bid bid = cache.policy().bidForWritten(state.hash());
    return bid.equals(Bid.NONE) ? null : new Trail.Stop(protocol.self(), stamp, bid);
  }

  private int nextTowardsWriter(WriteMessages.Grant grant) {
    int writer = grant.writer().member();
    return writer == protocol.self()
        ? writer
        : protocol.tree().childTowards(protocol.self(), writer, grant.key().hash());
  }

  void onRelease(int from, Directory directory, KeyState state, WriteMessages.Release release) {
    if (!new RightId(from, release.operation()).equals(state.right())) {
      return;
    }
    state.activity().right = null;
    // A search that is under way may have asked the loader too early, and must begin again.
    directory.outdate(state);
    if (!contested.isEmpty()) {
      contested.remove(new Contested(directory.id, state));
    }
    ArrayDeque<KeyMessage> deferred = state.activity().deferred;
    if (deferred != null
        && release.outcome() != WriteMessages.Release.Outcome.NONE
        && !directory.clearedOnTheWay(release.clears())) {
      deferred.removeIf(
          message ->
              message instanceof Trail trail && shareOutcome(from, directory, trail, release));
    }
    directory.resume(state);
  }

  /** Ends a read that waited for a load which left no copy to fetch. */
  private boolean shareOutcome(
      int loader, Directory directory, Trail trail, WriteMessages.Release release) {
    Value value = release.value() == null ? null : protocol.localized(loader, release.value());
    if (trail.purpose != Trail.Purpose.LOAD) {
      return false;
    } else if (release.outcome() == WriteMessages.Release.Outcome.FAILED) {
      protocol.send(
          trail.asker(),
          new WalkMessages.NotFound(
              trail.operation, WalkMessages.NotFound.Why.LOADER_FAILED, release.failure()));
    } else if (value == null) {
      protocol.walks.refuse(trail, WalkMessages.NotFound.Why.ABSENT_UNSURE);
    } else if (value.deadline() <= protocol.now()) {
      // It expired on the way, perhaps before this read began.
      return false;
    } else {
      protocol.walks.answer(directory, trail, value);
    }
    return true;
  }

  /** Tells those who wait for a right that its holder is alive. */
  void tick(long now) {
    if (now < nextNews) {
      return;
    }
    nextNews = now + protocol.timing.heartbeat();
    for (Contested key : contested) {
      KeyState state = key.state;
      RightId right = state.right();
      ArrayDeque<KeyMessage> deferred = state.activity().deferred;
      if (right == null || deferred == null || protocol.membership.isQuiet(right.member(), now)) {
        continue;
      }
      for (KeyMessage message : deferred) {
        if (message instanceof Trail trail && state.invalidation() == null) {
          protocol.send(trail.asker(), new WriteMessages.Waiting(trail.operation, right));
        } else if (message instanceof WriteMessages.Request request) {
          protocol.send(
              request.writer().member(),
              new WriteMessages.Waiting(request.writer().operation(), right));
        }
      }
    }
  }
}
