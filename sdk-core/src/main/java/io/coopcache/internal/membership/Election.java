package io.coopcache.internal.membership;

import io.coopcache.internal.view.MemberInfo;
import io.coopcache.internal.view.View;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who leads, and whom a leader puts in its view.
 *
 * <p>Each member follows the oldest that it hears. A leader changes the view only once all that it
 * hears follow it, so a member that is cut off from the leader but not from the others waits,
 * rather than found a second group beside them.
 */
final class Election {
  private Election() {}

  /** Whether {@code a} has the better claim to lead. */
  static boolean precedes(
      MemberInfo a, Packet.Standing aStanding, MemberInfo b, Packet.Standing bStanding) {
    boolean aStarting = aStanding.view().number() == 0;
    if (aStarting != (bStanding.view().number() == 0)) {
      return !aStarting;
    }
    if (aStanding.weak() != bStanding.weak()) {
      return !aStanding.weak();
    }
    return a.startedAt() != b.startedAt() ? a.startedAt() < b.startedAt() : a.id() < b.id();
  }

  /**
   * The followers that can all hear each other.
   *
   * @param freshSince a peer not heard since then may be dead, and is not yet the accuser's fault
   * @return null if it is too early to say
   */
  static @Nullable Map<Long, Peer> followers(
      long leader, List<Peer> alive, View view, long freshSince) {
    Map<Long, Peer> chosen = new LinkedHashMap<>();
    for (Peer peer : alive) {
      if (peer.standing.leader() != leader) {
        return null;
      }
      chosen.put(peer.info.id(), peer);
    }
    while (true) {
      Map<Peer, Integer> quarrels = new LinkedHashMap<>();
      for (Peer accuser : chosen.values()) {
        for (long silent : accuser.standing.silent()) {
          Peer accused = chosen.get(silent);
          if (accused != null) {
            if (Math.min(accused.echoedAt, accuser.echoedAt) < freshSince) {
              return null;
            }
            quarrels.merge(accuser, 1, Integer::sum);
            quarrels.merge(accused, 1, Integer::sum);
          }
        }
      }
      if (quarrels.isEmpty()) {
        return chosen;
      }
      // One that is out stays out, or the two would take turns.
      Comparator<Peer> blame =
          Comparator.<Peer, Boolean>comparing(peer -> !view.contains(peer.info.id()))
              .thenComparingInt(peer -> quarrels.getOrDefault(peer, 0))
              .thenComparingLong(peer -> peer.info.startedAt());
      chosen.remove(Collections.max(quarrels.keySet(), blame).info.id());
    }
  }
}
