package io.coopcache.internal.protocol;

import io.coopcache.internal.membership.Lease;
import io.coopcache.internal.policy.Neighbours;
import io.coopcache.internal.policy.Policy;
import io.coopcache.internal.store.Room;
import io.coopcache.internal.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A cache that this member has open. All methods need the member's lock but where they say
 * otherwise. Callbacks run under it, once, and perhaps before the method returns.
 */
public final class GroupCache {
  static final String DISPUTED =
      "its policy is replicated on some members and not on others, which would not see each other's writes. Make that change under a new cache name";

  final Protocol protocol;
  final Directory directory;
  final Holdings holdings;
  final CacheObserver observer;
  final Surroundings neighbours;
  CacheWatcher watcher = CacheWatcher.NONE;
  final DumpSearch dumpSearch;
  boolean handingOver;
  boolean replicated;
  private final String name;
  private final Policy policy;
  private final Lease lease;
  private final Counters counters = new Counters();
  private boolean listening;
  private volatile boolean listenedTo;

  GroupCache(
      Protocol protocol,
      Directory directory,
      String name,
      Room room,
      Policy policy,
      CacheObserver observer) {
    this.protocol = protocol;
    this.directory = directory;
    this.name = name;
    this.policy = policy;
    this.observer = observer;
    lease = protocol.membership.lease();
    neighbours = new Surroundings(protocol, directory.id);
    holdings = new Holdings(protocol, this, directory, room, policy);
    dumpSearch = new DumpSearch(this);
  }

  /**
   * This member's copy, if any. Needs no lock. For a hit, read the clock, check the {@link #lease}
   * and only then read the copy's value and deadline; then tell {@link Store#recordHit}.
   */
  public @Nullable HeldCopy peek(Key key) {
    KeyState state = directory.states.get(key);
    return state == null ? null : state.copy;
  }

  /**
   * Reads the nearest copy. If there is none and {@code mayLoad}, one reader in the group loads.
   */
  public void get(Key key, boolean mayLoad, Reader reader) {
    Fetch.read(this, key, mayLoad ? Trail.Purpose.LOAD : Trail.Purpose.READ, reader);
  }

  /** Copies a value here from a peer, whatever the policy thinks of it. Never loads. */
  public void pull(Key key, Reader reader) {
    Fetch.read(this, key, Trail.Purpose.PULL, reader);
  }

  public void watch(CacheWatcher newWatcher) {
    watcher = newWatcher;
    store().onHits((copy, count) -> watcher.onHits((HeldCopy) copy, count));
  }

  /** Replaces every copy with one here, or with none if {@code value} is null. */
  public void write(Key key, @Nullable Value value, long caller, Consumer<Written> done) {
    new Write(this, key, value, caller, done).start();
  }

  /**
   * Takes the key's lock, which keeps out every write and load in the group.
   *
   * @param wait whether to wait for a holder, or else to fail at once
   * @param done gets the lock, which {@link KeyLock#isHeld} or has a {@link KeyLock#failure}
   */
  public void lock(Key key, boolean wait, long caller, Consumer<KeyLock> done) {
    new KeyLock(this, key, wait, caller, done).start();
  }

  /** Drops every copy in the group. */
  public void clear(Consumer<Written> done) {
    String why = whyUnwritable();
    if (why == null) {
      new Clear(protocol, directory.id, done).start();
    } else {
      done.accept(Written.failed(why));
    }
  }

  /** Lists the keys that have a live copy in the group, or gives null if the group is sick. */
  public void keys(Consumer<@Nullable Set<Key>> done) {
    new KeyListing(protocol, directory.id, done).start();
  }

  /** Says whether this member wants events; {@code done} runs once every member knows. */
  public void listen(boolean wanted, Consumer<Written> done) {
    listening = wanted;
    if (protocol.isOutOfService()) {
      // The next view begins with every member saying who listens.
      protocol.roster.announce(unused -> {});
      done.accept(Written.DONE);
    } else {
      protocol.roster.announce(done);
    }
  }

  /** Why no write can reach every member that has this cache open, or null if all is well. */
  public @Nullable String whyUnwritable() {
    return protocol.roster.disagrees(directory.id, replicated) ? DISPUTED : null;
  }

  /** Whether a member listens, so that writes must lock and give an event. Needs no lock. */
  public boolean hasListeners() {
    return listenedTo;
  }

  /** Moves the deadline of the copy at {@code holder}, after a read that counts as an access. */
  public void touch(Key key, long holder, long deadline) {
    int index = protocol.view().indexOf(holder);
    if (index >= 0 && protocol.isServing()) {
      protocol.send(index, new WalkMessages.Touch(directory.id, key, deadline));
    }
  }

  /** Call once if this member sets deadlines on copies that had none, so that they are swept. */
  public void expectExpiry() {
    holdings.expectExpiry();
  }

  /** Drops this member's copy and no other. */
  public void discard(Key key) {
    KeyState state = directory.states.get(key);
    if (state != null) {
      holdings.retire(state);
      directory.settle(state);
    }
  }

  /** This member's copies. */
  public List<HeldCopy> copies() {
    List<HeldCopy> copies = new ArrayList<>();
    for (KeyState state : directory.states.all()) {
      HeldCopy copy = state.copy;
      if (copy != null) {
        copies.add(copy);
      }
    }
    return copies;
  }

  /** Hands this member's last copies to peers with room, within a time limit. */
  public void handOver(Runnable done) {
    new HandOver(this, done).start();
  }

  /** Drops this member's copies. The group keeps the others. */
  public void close() {
    protocol.close(this);
  }

  public String name() {
    return name;
  }

  /** Names the cache on the wire. */
  public long id() {
    return directory.id;
  }

  public Lease lease() {
    return lease;
  }

  public Store store() {
    return holdings.store;
  }

  public Policy policy() {
    return policy;
  }

  public Neighbours neighbours() {
    return neighbours;
  }

  public Counters counters() {
    return counters;
  }

  boolean isOpen() {
    return directory.cache == this;
  }

  boolean isListening() {
    return listening;
  }

  void setListenedTo(boolean listenedTo) {
    this.listenedTo = listenedTo;
  }
}
