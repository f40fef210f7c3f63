package io.coopcache.internal.protocol;

import io.coopcache.internal.policy.Policy;
import io.coopcache.internal.policy.Quote;
import io.coopcache.internal.policy.Victim;
import io.coopcache.internal.view.Cluster;
import io.coopcache.internal.view.ClusterTree;
import java.util.stream.IntStream;

/**
 * Moves a victim to another member. It climbs the key's tree until a cluster with no other copy has
 * a taker, and goes down to that taker. It follows the links that invalidations follow, and puts
 * each member on record as it passes, so no write can miss it.
 */
final class HandOffs {
  private final Protocol protocol;
  private final HandOffBudget budget = new HandOffBudget();

  HandOffs(Protocol protocol) {
    this.protocol = protocol;
  }

  void onEvict(GroupCache cache, KeyState state, HeldCopy copy, Object held) {
    Victim victim = cache.policy().handOff(copy);
    boolean searches = cache.policy().overlay().length > 0;
    if (victim == null
        || protocol.view().size() <= 1
        || (searches && cache.dumpSearch.isFull())
        || !budget.spend(copy.bytes, protocol.now())) {
      return;
    }
    HandOffMessages.Parcel parcel =
        new HandOffMessages.Parcel(protocol.self(), victim, copy.cost, cache.directory.clears, 0);
    if (searches) {
      cache.dumpSearch.add(new Departure(cache, state, copy.toValue(held), parcel));
    } else {
      start(cache, state, copy.toValue(held), parcel, Policy.NOBODY);
    }
  }

  /** Sends off a value whose copy was just retired. */
  void start(
      GroupCache cache, KeyState state, Value value, HandOffMessages.Parcel parcel, int taker) {
    Departure departure = new Departure(cache, state, value, parcel);
    // Not at once: the store is in the middle of making room.
    protocol.later(() -> send(departure, taker));
  }

  void send(Departure departure, int taker) {
    GroupCache cache = departure.cache;
    KeyState state = departure.state;
    departure.unpin();
    if (departure.isCurrent()) {
      cache.counters().handOffsSent++;
      Value value = cache.holdings.encoded(departure.value);
      climb(
          cache.directory,
          state,
          new HandOffMessages.HandOff(cache.id(), state, value, departure.parcel, taker, false, 0),
          protocol.self());
    } else {
      report(departure.parcel);
    }
    cache.directory.settle(state);
  }

  void onHandOff(int from, Directory directory, KeyState state, HandOffMessages.HandOff arrived) {
    HandOffMessages.HandOff handOff =
        onward(
            arrived,
            protocol.localized(from, arrived.value()),
            arrived.taker(),
            arrived.down(),
            arrived.stamp());
    if (handOff.down()) {
      protocol.notices.onStamp(from, state, handOff.stamp());
    }
    // 1. B hands off v1.  2. A write takes B off the record, or passes B its grant.  3. v1 arrives.
    boolean overtaken =
        !handOff.down() && (!state.hasChild(from) || state.crossed(from, handOff.stamp()));
    if (!handOff.down()) {
      Notices.onDrop(from, state, handOff.stamp());
    }
    if (overtaken || state.invalidation() != null) {
      report(handOff.parcel());
    } else if (handOff.down()) {
      descend(directory, state, handOff, handOff.taker());
    } else {
      climb(directory, state, handOff, from);
    }
  }

  private void climb(
      Directory directory, KeyState state, HandOffMessages.HandOff handOff, int from) {
    ClusterTree tree = protocol.tree();
    int self = protocol.self();
    for (Cluster cluster = tree.shared(self, from);
        cluster != null && tree.home(cluster, state.hash()) == self;
        cluster = cluster.parent()) {
      if (hasCopyIn(cluster, state)) {
        report(handOff.parcel());
        return;
      }
      int taker = taker(directory, handOff, cluster);
      if (taker != Policy.NOBODY) {
        descend(directory, state, handOff, taker);
        return;
      }
    }
    int parent = protocol.parent(state);
    if (parent == ClusterTree.NO_PARENT
        || !state.isEmpty()
        || protocol.membership.links().isCongested(parent)) {
      report(handOff.parcel());
    } else {
      state.setOnRecord(false);
      protocol.send(
          parent,
          onward(handOff, handOff.value(), handOff.taker(), false, protocol.notices.seen(parent)));
    }
  }

  private static boolean hasCopyIn(Cluster cluster, KeyState state) {
    boolean found = state.copy != null;
    for (int i = 0; i < state.childCount(); i++) {
      found |= cluster.contains(state.child(i));
    }
    return found;
  }

  private int taker(Directory directory, HandOffMessages.HandOff handOff, Cluster cluster) {
    boolean root = cluster.parent() == null;
    if (handOff.taker() != Policy.NOBODY) {
      // Only the root home knows that a leaving member's copy is the last.
      boolean here = handOff.parcel().handOver() == 0 ? cluster.contains(handOff.taker()) : root;
      return here ? handOff.taker() : Policy.NOBODY;
    }
    GroupCache cache = directory.cache;
    if (cache == null) {
      return Policy.NOBODY;
    }
    int evictor = handOff.parcel().evictor();
    int[] members =
        IntStream.range(cluster.from(), cluster.to())
            .filter(m -> m != evictor && cache.neighbours.isOpen(m))
            .toArray();
    cache.store().catchUp();
    return cache.policy().taker(handOff.parcel().victim(), members, root);
  }

  private void descend(
      Directory directory, KeyState state, HandOffMessages.HandOff handOff, int taker) {
    if (taker == protocol.self()) {
      take(directory, state, handOff);
      report(handOff.parcel());
      return;
    }
    int child = protocol.tree().childTowards(protocol.self(), taker, state.hash());
    if (protocol.membership.links().isCongested(child)) {
      report(handOff.parcel());
      return;
    }
    long stamp = protocol.newToken();
    state.addChild(child, stamp);
    protocol.send(child, onward(handOff, handOff.value(), taker, true, stamp));
  }

  private void take(Directory directory, KeyState state, HandOffMessages.HandOff handOff) {
    GroupCache cache = directory.cache;
    HandOffMessages.Parcel parcel = handOff.parcel();
    if (cache == null || state.copy != null || directory.clearedOnTheWay(parcel.clears())) {
      return;
    }
    HeldCopy copy = new HeldCopy(state, handOff.value(), parcel.cost());
    cache.store().catchUp();
    boolean hasRoom = cache.store().hasRoomFor(copy.bytes);
    boolean wanted =
        (parcel.handOver() != 0 && hasRoom) || cache.policy().takes(parcel.victim(), copy, hasRoom);
    if (wanted && cache.holdings.keep(state, copy) != null) {
      cache.counters().handOffsTaken++;
    }
    boolean filledUp = hasRoom && !cache.store().hasRoomFor(copy.bytes);
    if (!wanted || filledUp) {
      correctQuote(cache, state, parcel.evictor(), cache.store().hasRoomFor(copy.bytes));
    }
  }

  /**
   * An idle member sends little for its quote to ride on, so it tells the homes that may pick it.
   */
  private void correctQuote(GroupCache cache, Key key, int evictor, boolean hasRoom) {
    Quote quote = cache.policy().quote(hasRoom);
    ClusterTree tree = protocol.tree();
    int told = protocol.self();
    for (Cluster cluster = tree.shared(protocol.self(), evictor);
        cluster != null && quote != null;
        cluster = cluster.parent()) {
      int home = tree.home(cluster, key.hash());
      if (home != told) {
        protocol.send(home, new WalkMessages.Quoted(cache.id(), quote));
        told = home;
      }
    }
  }

  /** A leaving member waits to hear that each copy has arrived or was not wanted. */
  private void report(HandOffMessages.Parcel parcel) {
    if (parcel.handOver() != 0) {
      protocol.send(parcel.evictor(), new GroupMessages.Done(parcel.handOver()));
    }
  }

  private static HandOffMessages.HandOff onward(
      HandOffMessages.HandOff handOff, Value value, int taker, boolean down, long stamp) {
    return new HandOffMessages.HandOff(
        handOff.cache(), handOff.key(), value, handOff.parcel(), taker, down, stamp);
  }
}
