package io.coopcache.hazelcast.internal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Finds the inboxes that nobody owns any more.
 *
 * <p>Destroying a topic removes its listeners on every member. A member that the protocol has
 * dropped may be alive and about to come back, so being dropped is not enough: an inbox is freed
 * only after its owner has stopped answering the roll. Absence is counted in rounds and not in
 * time, so that a pause of our own makes nobody absent.
 */
final class RollCall {
  static final int MAX_MISSED_ROUNDS = 12;

  private final Map<Long, Integer> missedRounds = new ConcurrentHashMap<>();

  /** Notes that a member is there. Ids without an inbox take no memory. */
  void present(long member) {
    missedRounds.replace(member, 0);
  }

  /** Ends a round, and returns those of the inboxes' owners that have been absent too long. */
  List<Long> endRound(Set<Long> owners) {
    missedRounds.keySet().retainAll(owners);
    return owners.stream()
        .filter(owner -> missedRounds.merge(owner, 1, Integer::sum) > MAX_MISSED_ROUNDS)
        .toList();
  }
}
