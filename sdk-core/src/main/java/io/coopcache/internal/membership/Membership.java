package io.coopcache.internal.membership;

import io.coopcache.internal.view.ClusterTree;
import io.coopcache.internal.view.Distances;
import io.coopcache.internal.view.MemberInfo;
import io.coopcache.internal.view.View;
import io.coopcache.internal.view.ViewId;
import io.coopcache.internal.wire.Message;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Keeps one member in a view.
 *
 * <p>Views need no consensus, because leases make a wrong one harmless. A member that vouches for a
 * heartbeat promises to work in no view without its sender until that lease is over, and a view
 * starts work only when all of its members have {@link #keptPromises kept such promises}. So while
 * a member's lease is valid, no view that shares a member with its quorum works without it.
 *
 * <p>Confined to whoever holds the member's lock, except for {@link #lease}.
 */
public final class Membership {
  /** Frames can overtake the announcement of their view. More than this are asked for again. */
  private static final int MAX_EARLY_FRAMES = 2048;

  private static final int MAX_PEERS = 1 << 14;

  /** What the protocol hears. */
  public interface Listener {
    void onView();

    /** Writes may have finished without this member, so all that it holds is suspect. */
    void onLapse();

    void onMessage(int from, Message message);
  }

  private final MemberConfig config;
  private final Timing timing;
  private final long id;
  private final LongSupplier clock;
  private final Outlet outlet;
  private final Listener listener;
  private final Lease lease = new Lease();
  private final Distances distances;
  private final Map<Long, Peer> peers = new LinkedHashMap<>();
  private final ArrayDeque<Packet.Frame> earlyFrames = new ArrayDeque<>();

  private View view = View.NONE;
  private ClusterTree tree = new ClusterTree(view);
  private Links links;
  private int self = -1;
  private int vouchers;
  private Packet.Standing standing;
  private boolean wantsView;
  private boolean left;
  private long discoverUntil;
  private long startedAt;
  private long tickedAt;
  private long nextHeartbeat;

  public Membership(MemberConfig config, LongSupplier clock, Outlet outlet, Listener listener) {
    this.config = config;
    this.timing = config.timing();
    this.id = config.info().id();
    this.clock = clock;
    this.outlet = outlet;
    this.listener = listener;
    distances = new Distances(config.distances());
    links = new Links(id, view, outlet);
    standing = new Packet.Standing(view.id(), id, 1, false, false, List.of());
  }

  public void start(boolean mayHavePeers) {
    startedAt = clock.getAsLong();
    tickedAt = startedAt;
    discoverUntil = mayHavePeers ? tickedAt + timing.discovery() : tickedAt;
    tick();
  }

  public void leave() {
    left = true;
    lease.end();
    outlet.broadcast(new Packet.Goodbye(id));
    peers.keySet().forEach(peer -> outlet.send(peer, new Packet.Goodbye(id)));
  }

  /** Asks for a new view of the same members, which resets every link and the directory. */
  public void requestView() {
    wantsView = true;
  }

  public void tick() {
    if (left) {
      return;
    }
    long now = clock.getAsLong();
    if (now - tickedAt > timing.read()) {
      // We were paused, so the others' silence proves nothing.
      for (Peer peer : peers.values()) {
        if (view.contains(peer.info.id()) && peer.isAlive(tickedAt, timing)) {
          peer.graceUntil = now + timing.lease();
        }
      }
      discoverUntil = now + timing.discovery();
    }
    tickedAt = now;
    wantsView |= !links.tick(now, timing);
    elect(now);
    renewLease(now);
    if (now >= nextHeartbeat) {
      nextHeartbeat = now + (self < 0 ? timing.heartbeat() / 4 : timing.heartbeat());
      forgetTheDeparted(now);
      peers.values().forEach(peer -> sendHeartbeat(peer, 0, now));
      if (self < 0 || standing.leader() == id) {
        outlet.broadcast(new Packet.Beacon(config.info()));
      }
    }
  }

  public void receive(Packet packet) {
    if (left || packet.sender() == id) {
      return;
    }
    long now = clock.getAsLong();
    if (packet instanceof Packet.Frame frame) {
      onFrame(frame, now);
      return;
    }
    if (now - tickedAt > timing.read()) {
      tick();
    }
    if (packet instanceof Packet.Heartbeat heartbeat) {
      onHeartbeat(heartbeat, now);
    } else if (packet instanceof Packet.Receipt receipt) {
      if (receipt.view().equals(view.id()) && view.contains(receipt.sender())) {
        links.touch(view.indexOf(receipt.sender())).onReceipt(receipt, now);
      }
    } else if (packet instanceof Packet.Beacon beacon) {
      if (!peers.containsKey(beacon.sender()) && peers.size() < MAX_PEERS) {
        sendHeartbeat(meet(beacon.member(), now), 3, now);
      }
    } else if (packet instanceof Packet.Announcement announcement) {
      View next = announcement.view();
      if (announcement.sender() == standing.leader()
          && next.id().number() > view.id().number()
          && next.contains(id)) {
        install(next, now);
      }
    } else {
      onGoodbye(packet.sender(), now);
    }
  }

  private void onFrame(Packet.Frame frame, long now) {
    int from = view.indexOf(frame.sender());
    if (from >= 0 && isOfThisView(frame)) {
      links.touch(from).onFrame(frame, now, message -> listener.onMessage(from, message));
    } else if (frame.view().number() > view.id().number()
        && earlyFrames.size() < MAX_EARLY_FRAMES) {
      earlyFrames.add(frame);
    }
  }

  /** In another view a key has other homes, and two members could forward to each other. */
  private boolean isOfThisView(Packet.Frame frame) {
    return frame.view().equals(view.id());
  }

  private void onGoodbye(long sender, long now) {
    Peer peer = peers.get(sender);
    if (peer != null && !peer.left) {
      peer.left = true;
      peer.promisedUntil = Peer.LONG_AGO;
      elect(now);
    }
  }

  private void onHeartbeat(Packet.Heartbeat heartbeat, long now) {
    if (peers.size() >= MAX_PEERS && !peers.containsKey(heartbeat.sender())) {
      return;
    }
    Peer peer = meet(heartbeat.member(), now);
    if (peer.left || heartbeat.sentAt() < peer.echo.sentAt()) {
      return;
    }
    boolean wasAlive = peer.isAlive(now, timing);
    boolean changed = !heartbeat.standing().equals(peer.standing);
    peer.heardAt = now;
    peer.standing = heartbeat.standing();

    int index = view.indexOf(heartbeat.sender());
    boolean together = index >= 0 && peer.standing.view().equals(view.id());
    peer.echo = new Packet.Echo(heartbeat.sentAt(), now, together ? view.id() : ViewId.NONE);
    if (together) {
      peer.promisedUntil = now + timing.promise();
      links.touch(index).onReport(heartbeat.received(), heartbeat.sent(), now);
    }
    onEcho(peer, index, heartbeat, now);

    if ((changed || !wasAlive) && mayChangeTheElection(peer)) {
      elect(now);
    }
    if (standing.leader() == id
        && view.id().leader() == id
        && index >= 0
        && peer.standing.view().number() < view.id().number()) {
      outlet.send(peer.info.id(), new Packet.Announcement(id, view));
    }
    if (heartbeat.replies() > 0) {
      boolean satisfied =
          peer.isAlive(now, timing) && (!together || peer.vouchedAt != Peer.LONG_AGO);
      sendHeartbeat(peer, satisfied ? 0 : heartbeat.replies() - 1, now);
    }
  }

  private void onEcho(Peer peer, int index, Packet.Heartbeat heartbeat, long now) {
    Packet.Echo echo = heartbeat.echo();
    if (echo.sentAt() < 0 || echo.sentAt() < peer.echoedAt || echo.sentAt() > now) {
      return;
    }
    peer.onEcho(echo);
    if (index >= 0) {
      long roundTrip = (now - echo.sentAt()) - (heartbeat.sentAt() - echo.receivedAt());
      distances.record(tree.shared(self, index).level(), Math.max(roundTrip, 1_000) / 1e6f);
      if (echo.vouchedIn().equals(view.id())) {
        vouchers += peer.vouchedAt == Peer.LONG_AGO ? 1 : 0;
        peer.vouchedAt = echo.sentAt();
        if (!lease.isCurrent(now, view.id())) {
          renewLease(now);
        }
      }
    }
  }

  /** Spares a large group an election for each heartbeat. The next tick holds one anyway. */
  private boolean mayChangeTheElection(Peer peer) {
    Peer leader = peers.get(standing.leader());
    return leader == null
        || leader == peer
        || Election.precedes(peer.info, peer.standing, leader.info, leader.standing);
  }

  private void elect(long now) {
    long followed = standing.leader();
    Election election = new Election(config, peers.values(), view, now);
    standing = election.standing(wantsView);
    Peer leader = peers.get(standing.leader());
    if (leader == null) {
      View next = self < 0 && now < discoverUntil ? null : election.proposal(wantsView);
      if (next != null) {
        announce(next, now);
      }
    } else if (followed != leader.info.id()) {
      sendHeartbeat(leader, 1, now);
    }
  }

  private void announce(View next, long now) {
    for (MemberInfo member : next.members()) {
      if (member.id() != id) {
        outlet.send(member.id(), new Packet.Announcement(id, next));
      }
    }
    install(next, now);
  }

  private void install(View next, long now) {
    View before = view;
    view = next;
    tree = new ClusterTree(view);
    links = new Links(id, view, outlet);
    self = view.indexOf(id);
    vouchers = 0;
    wantsView = false;
    standing =
        new Packet.Standing(
            view.id(), standing.leader(), standing.reach(), false, false, List.of());
    peers.values().forEach(peer -> peer.vouchedAt = Peer.LONG_AGO);
    for (MemberInfo member : view.members()) {
      if (member.id() != id) {
        Peer peer = meet(member, now);
        if (!before.contains(member.id()) && !peer.isAlive(now, timing)) {
          peer.graceUntil = now + timing.lease();
        }
        sendHeartbeat(peer, 2, now);
      }
    }
    listener.onView();
    checkLapse(now);
    renewLease(now);
    for (int left = earlyFrames.size(); left > 0; left--) {
      onFrame(earlyFrames.remove(), now);
    }
  }

  private void renewLease(long now) {
    int others = Math.max(view.size() / 2 + 1, config.minMembers()) - 1;
    if (self < 0 || vouchers < others) {
      return;
    }
    long until = Long.MAX_VALUE;
    if (others > 0) {
      long[] vouched = peers.values().stream().mapToLong(peer -> peer.vouchedAt).sorted().toArray();
      until = vouched[vouched.length - others] + timing.lease();
    }
    if (until > now) {
      checkLapse(now);
      lease.renew(until, view.id());
    }
  }

  // 1. A is paused.  2. The others drop it and write k.  3. A wakes, and is let in or is alone.
  // Its old copy of k must not come back with the new lease.
  private void checkLapse(long now) {
    if (lease.hasLapsed(now, view.id())) {
      lease.end();
      listener.onLapse();
    } else if (!lease.isCurrent(now, view.id()) && lease.isValid(now + timing.lease())) {
      // A member that was alone had no end to its lease. Among others it must earn one.
      lease.limit(now + timing.lease());
    }
  }

  private void sendHeartbeat(Peer peer, int replies, long now) {
    if (peer.left) {
      return;
    }
    int index = view.indexOf(peer.info.id());
    Link link = index < 0 ? null : links.touch(index);
    outlet.send(
        peer.info.id(),
        new Packet.Heartbeat(
            config.info(),
            standing,
            now,
            peer.echo,
            link == null ? 0 : link.received(),
            link == null ? 0 : link.sent(),
            replies));
  }

  private Peer meet(MemberInfo member, long now) {
    return peers.computeIfAbsent(member.id(), unused -> new Peer(member, now));
  }

  private void forgetTheDeparted(long now) {
    for (Iterator<Peer> all = peers.values().iterator(); all.hasNext(); ) {
      Peer peer = all.next();
      if (now - peer.heardAt > 2 * timing.lease() && !view.contains(peer.info.id())) {
        all.remove();
        outlet.forget(peer.info.id());
      }
    }
  }

  /** Whether every member left out of the view has run out of the lease that we vouched for. */
  public boolean keptPromises(int seasonedMembers) {
    // A new member may replace one that crashed and took its promises with it. Where a quorum must
    // hold across a split, and the older members are not one, it waits those out too.
    int minMembers = config.minMembers();
    if (minMembers > 1 && isLargeEnough() && seasonedMembers < minMembers && !isSeasoned()) {
      return false;
    }
    long now = clock.getAsLong();
    return peers.values().stream()
        .allMatch(peer -> now >= peer.promisedUntil || view.contains(peer.info.id()));
  }

  /** Whether this member has run for longer than any promise lasts. */
  public boolean isSeasoned() {
    return clock.getAsLong() - startedAt > timing.promise();
  }

  /** Whether a member has been silent for longer than a read should wait. */
  public boolean isQuiet(int member, long now) {
    Peer peer = peers.get(view.idOf(member));
    return peer != null && now - peer.heardAt > timing.read();
  }

  /** A time on this member's clock that is no later than {@code time} on that member's. */
  public long toLocal(int member, long time) {
    Peer peer = peers.get(view.idOf(member));
    return peer == null ? time : peer.toLocal(time);
  }

  /** Whether that member has said goodbye. */
  public boolean hasLeft(long member) {
    Peer peer = peers.get(member);
    return peer != null && peer.left;
  }

  public boolean isLargeEnough() {
    return view.size() >= config.minMembers();
  }

  public View view() {
    return view;
  }

  public ClusterTree tree() {
    return tree;
  }

  public int self() {
    return self;
  }

  public Links links() {
    return links;
  }

  public Lease lease() {
    return lease;
  }

  public Distances distances() {
    return distances;
  }
}
