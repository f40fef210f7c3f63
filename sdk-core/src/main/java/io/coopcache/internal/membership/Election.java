package io.coopcache.internal.membership;

import io.coopcache.internal.view.MemberInfo;
import io.coopcache.internal.view.View;
import io.coopcache.internal.view.ViewId;
import java.util.ArrayList;
import java.util.Collection;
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
  private final MemberInfo self;
  private final View view;
  private final List<Peer> alive = new ArrayList<>();
  private final List<Long> silent = new ArrayList<>(0);

  /** A peer not heard since then may be dead, and its silence is not yet an accuser's fault. */
  private final long freshSince;

  Election(MemberConfig config, Collection<Peer> peers, View view, long now) {
    this.self = config.info();
    this.view = view;
    freshSince = now - 3 * config.timing().heartbeat();
    for (Peer peer : peers) {
      if (peer.isAlive(now, config.timing())) {
        alive.add(peer);
      } else if (!peer.left && view.contains(peer.info.id())) {
        silent.add(peer.info.id());
      }
    }
  }

  /** How this member sees the group, and whom it follows. */
  Packet.Standing standing(boolean wantsView) {
    int reach = alive.size() + 1;
    boolean weak =
        !silent.isEmpty() && alive.stream().anyMatch(peer -> peer.standing.reach() >= 2 * reach);
    MemberInfo leader = self;
    Packet.Standing claim =
        new Packet.Standing(view.id(), self.id(), reach, weak, wantsView, silent);
    for (Peer peer : alive) {
      if (precedes(peer.info, peer.standing, leader, claim)) {
        leader = peer.info;
        claim = peer.standing;
      }
    }
    return new Packet.Standing(view.id(), leader.id(), reach, weak, wantsView, silent);
  }

  /** For a leader: the view to announce, or null if the current one will do or it is too early. */
  @Nullable View proposal(boolean wantsView) {
    Map<Long, Peer> followers = followers();
    if (followers == null) {
      return null;
    }
    boolean outdated = wantsView || view.size() != followers.size() + 1;
    long number = view.id().number();
    List<MemberInfo> members = new ArrayList<>(List.of(self));
    for (Peer peer : followers.values()) {
      ViewId theirs = peer.standing.view();
      outdated |= !view.contains(peer.info.id());
      // A follower that only lags behind a view of ours hears of it again.
      boolean lags = theirs.number() < view.id().number() && view.id().leader() == self.id();
      outdated |= theirs.equals(view.id()) ? peer.standing.wantsView() : !lags;
      number = Math.max(number, theirs.number());
      members.add(peer.info);
    }
    return outdated ? new View(new ViewId(number + 1, self.id()), members) : null;
  }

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

  /** The followers that can all hear each other, or null if it is too early to say. */
  private @Nullable Map<Long, Peer> followers() {
    Map<Long, Peer> chosen = new LinkedHashMap<>();
    for (Peer peer : alive) {
      if (peer.standing.leader() != self.id()) {
        return null;
      }
      chosen.put(peer.info.id(), peer);
    }
    while (true) {
      Map<Peer, Integer> quarrels = new LinkedHashMap<>();
      for (Peer accuser : chosen.values()) {
        for (long unheard : accuser.standing.silent()) {
          Peer accused = chosen.get(unheard);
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
