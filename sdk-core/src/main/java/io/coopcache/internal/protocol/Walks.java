package io.coopcache.internal.protocol;

import io.coopcache.internal.policy.Bid;
import io.coopcache.internal.policy.Walk;
import io.coopcache.internal.store.Copy;
import io.coopcache.internal.view.ClusterTree;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * A member's part in other members' misses, and in its own. A miss climbs the key's tree, going on
 * record as it does, until a stop knows a copy; then it goes down to the holder, which answers the
 * asker directly.
 */
final class Walks {
  /** A search that writes keep overtaking gives up after this many fresh starts. */
  private static final int MAX_RESTARTS = 16;

  private final Protocol protocol;

  Walks(Protocol protocol) {
    this.protocol = protocol;
  }

  void onTrail(int from, Directory directory, KeyState state, Trail trail) {
    if (trail.leg == Trail.Leg.UP) {
      arrive(from, directory, state, trail);
    } else if (trail.leg == Trail.Leg.BACK) {
      trail.tried.add(from);
      if (trail.senderIsEmpty) {
        Notices.onDrop(from, state, trail.seen);
      }
    }
    if (mustWait(state)) {
      directory.defer(state, trail);
    } else {
      route(directory, state, trail);
    }
  }

  // 1. A write starts here.  2. A miss comes.  3. A holder that has yet to hear of the write
  // answers it. The asker went on record too late to be invalidated.
  private static boolean mustWait(KeyState state) {
    return state.invalidation() != null;
  }

  void resume(Directory directory, KeyState state, Trail trail) {
    if (isTurningPoint(trail)) {
      trail.searchAgain();
    }
    route(directory, state, trail);
  }

  private void arrive(int from, Directory directory, KeyState state, Trail trail) {
    boolean own = trail.stops.isEmpty();
    trail.tried.clear();
    trail.looksBack = false;
    if (!own) {
      if (state.crossed(from, trail.seen)) {
        trail.searchAgain();
      }
      // A child that has yet to acknowledge a write sent this before it; its token is void.
      Invalidation invalidation = state.invalidation();
      if (invalidation == null || !invalidation.awaited.get(from)) {
        state.addChild(from, 0);
      }
    }
    Bid bid = Bid.NONE;
    if (directory.cache != null
        && trail.purpose != Trail.Purpose.PULL
        && directory.liveCopy(state) == null) {
      directory.cache.store().catchUp();
      bid = directory.cache.policy().onRequest(state.hash(), own);
    }
    trail.stops.add(new Trail.Stop(protocol.self(), protocol.token(), bid));
  }

  private boolean isTurningPoint(Trail trail) {
    return trail.lastStop().member() == protocol.self();
  }

  private void route(Directory directory, KeyState state, Trail trail) {
    boolean turning = isTurningPoint(trail);
    if (turning) {
      if (trail.leg == Trail.Leg.BACK
          && trail.lastStop().token() < state.validFrom()
          && trail.restarts++ < MAX_RESTARTS) {
        trail.searchAgain();
      }
      renewToken(trail);
    }
    HeldCopy copy = directory.liveCopy(state);
    if (copy != null) {
      serve(directory, copy, trail);
      return;
    }
    int child = nearestChild(state, trail, turning);
    if (child >= 0) {
      forward(child, Trail.Leg.DOWN, trail);
    } else if (turning) {
      climb(directory, state, trail);
    } else {
      int parent = protocol.parent(state);
      trail.senderIsEmpty = state.isEmpty();
      state.setOnRecord(state.isOnRecord() && !trail.senderIsEmpty);
      forward(parent, Trail.Leg.BACK, trail);
    }
  }

  private int nearestChild(KeyState state, Trail trail, boolean turning) {
    int nearest = -1;
    float least = Float.POSITIVE_INFINITY;
    for (int i = 0; i < state.childCount(); i++) {
      int child = state.child(i);
      if (trail.tried.contains(child) || (turning && child == trail.origin() && !trail.looksBack)) {
        continue;
      }
      float detour =
          protocol.distance(protocol.self(), child) + protocol.distance(child, trail.asker());
      if (detour < least && !passesOver(child, trail)) {
        least = detour;
        nearest = child;
      }
    }
    return nearest;
  }

  private boolean passesOver(int member, Trail trail) {
    boolean quiet =
        trail.purpose != Trail.Purpose.LOCKED
            && protocol.membership.isQuiet(member, protocol.now());
    trail.incomplete |= quiet;
    return quiet;
  }

  private void climb(Directory directory, KeyState state, Trail trail) {
    int origin = trail.origin();
    boolean onlyThisWalk =
        origin < 0
            ? state.childCount() == 0 && state.pins() <= 1
            : state.childCount() == 1 && state.hasChild(origin) && state.pins() == 0;
    boolean wasAlone = trail.alone;
    trail.alone &= onlyThisWalk;
    int parent = protocol.parent(state);
    if (parent != ClusterTree.NO_PARENT) {
      if (passesOver(parent, trail)) {
        refuse(trail, WalkMessages.NotFound.Why.UNANSWERED);
        return;
      }
      if (trail.alone) {
        // A value that an earlier walk left on its way here must not stand beside a loaded one.
        directory.outdate(state);
        renewToken(trail);
      }
      state.setOnRecord(true);
      forward(parent, Trail.Leg.UP, trail);
    } else if (!wasAlone && !trail.looksBack && state.hasChild(origin)) {
      // Another read below that child may have got a value since this one passed.
      trail.looksBack = true;
      route(directory, state, trail);
    } else {
      conclude(directory, state, trail);
    }
  }

  /** At the root home, with no copy found. */
  private void conclude(Directory directory, KeyState state, Trail trail) {
    RightId right = state.right();
    if (trail.incomplete) {
      refuse(trail, WalkMessages.NotFound.Why.UNANSWERED);
    } else if (trail.purpose != Trail.Purpose.LOAD) {
      if (trail.alone) {
        directory.outdate(state);
      }
      refuse(
          trail,
          trail.alone ? WalkMessages.NotFound.Why.ABSENT : WalkMessages.NotFound.Why.ABSENT_UNSURE);
    } else if (right != null) {
      protocol.writes.awaitRight(directory, state, trail);
      protocol.send(trail.asker(), new WriteMessages.Waiting(trail.operation, right));
    } else {
      state.activity().right = new RightId(trail.asker(), trail.operation);
      directory.outdate(state);
      renewToken(trail);
      float travelled = trail.travelled + protocol.distance(protocol.self(), trail.asker()) / 2;
      protocol.send(
          trail.asker(),
          new WalkMessages.LoadGrant(
              directory.id, state, trail.operation, trail.stops, trail.alone, travelled));
    }
  }

  private void renewToken(Trail trail) {
    trail.renewToken(protocol.token());
    if (trail.stops.size() == 1
        && protocol.operations.find(trail.operation) instanceof Fetch fetch) {
      fetch.onSetOut(protocol.token());
    }
  }

  private void forward(int to, Trail.Leg leg, Trail trail) {
    trail.leg = leg;
    trail.seen = protocol.notices.seen(to);
    trail.travelled += protocol.distance(protocol.self(), to) / 2;
    protocol.send(to, trail);
  }

  void refuse(Trail trail, WalkMessages.NotFound.Why why) {
    protocol.send(trail.asker(), new WalkMessages.NotFound(trail.operation, why));
  }

  private void serve(Directory directory, HeldCopy copy, Trail trail) {
    GroupCache cache = Objects.requireNonNull(directory.cache);
    if (trail.purpose != Trail.Purpose.PULL) {
      cache.store().catchUp();
      cache.store().catchUp(copy);
      cache.policy().onServe(copy);
    }
    answer(
        directory, trail, cache.holdings.encoded(copy.toValue(Objects.requireNonNull(copy.value))));
  }

  /** Sends a value that is current to the asker, and to the stops that the policy picks. */
  void answer(Directory directory, Trail trail, Value value) {
    float cost = trail.travelled + protocol.distance(protocol.self(), trail.asker()) / 2;
    Walk walk = walk(trail.key(), trail.stops, protocol.self(), cost, value);
    GroupCache cache = directory.cache;
    float[] costs =
        cache == null || trail.purpose == Trail.Purpose.PULL
            ? walk.askerOnly()
            : cache.policy().keepers(walk);
    protocol.send(
        trail.asker(),
        new WalkMessages.Found(
            directory.id,
            trail.key(),
            trail.operation,
            value,
            trail.stops.get(0).token(),
            costs[0],
            cost));
    place(directory, trail.key(), trail.stops, costs, () -> value);
  }

  static Walk walk(Key key, List<Trail.Stop> stops, int source, float cost, Value value) {
    int[] members = new int[stops.size()];
    Bid[] bids = new Bid[stops.size()];
    for (int i = 0; i < members.length; i++) {
      members[i] = stops.get(i).member();
      bids[i] = stops.get(i).bid();
    }
    return new Walk(key.hash(), members, bids, source, cost, value.loadCost(), value.bytes());
  }

  /** Sends copies to the chosen stops after the asker. */
  void place(
      Directory directory,
      Key key,
      List<Trail.Stop> stops,
      float[] costs,
      Supplier<Value> encoded) {
    for (int i = 1; i < costs.length; i++) {
      Trail.Stop stop = stops.get(i);
      if (costs[i] >= 0 && !protocol.membership.links().isCongested(stop.member())) {
        protocol.send(
            stop.member(),
            new WalkMessages.Place(directory.id, key, encoded.get(), stop.token(), costs[i]));
      }
    }
  }

  void onPlace(int from, Directory directory, KeyState state, WalkMessages.Place place) {
    if (directory.cache != null && directory.mayKeep(state, place.token())) {
      directory.cache.holdings.keep(state, protocol.localized(from, place.value()), place.cost());
    }
  }

  void onPeek(int from, Directory directory, KeyState state, WalkMessages.Peek peek) {
    HeldCopy copy = directory.liveCopy(state);
    GroupCache cache = directory.cache;
    if (copy == null || cache == null) {
      protocol.send(
          from, new WalkMessages.NotFound(peek.operation(), WalkMessages.NotFound.Why.WRONG_HINT));
      return;
    }
    cache.store().catchUp();
    cache.store().catchUp(copy);
    cache.policy().onServe(copy);
    Value value = cache.holdings.encoded(copy.toValue(Objects.requireNonNull(copy.value)));
    protocol.send(
        from,
        new WalkMessages.Found(
            directory.id,
            state,
            peek.operation(),
            value,
            0,
            Walk.NO_COPY,
            protocol.distance(from, protocol.self())));
  }

  void onTouch(int from, Directory directory, KeyState state, WalkMessages.Touch touch) {
    HeldCopy copy = directory.liveCopy(state);
    if (copy != null && directory.cache != null) {
      copy.deadline =
          touch.deadline() == Copy.NEVER
              ? Copy.NEVER
              : protocol.membership.toLocal(from, touch.deadline());
      directory.cache.expectExpiry();
    }
  }
}
