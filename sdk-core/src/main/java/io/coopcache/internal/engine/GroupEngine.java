package io.coopcache.internal.engine;

import com.google.common.collect.Iterables;
import io.coopcache.CacheStatistics;
import io.coopcache.PlannerRound;
import io.coopcache.internal.protocol.Counters;
import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.protocol.Written;
import io.coopcache.internal.runtime.Driver;
import io.coopcache.internal.runtime.Replies;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;

/** A cache that members share: blocking calls on the user's keys, over the protocol's on bytes. */
final class GroupEngine<K, V> implements Engine<K, V> {
  /** With no value, a removal. */
  private record BlindWrite(Key key, @Nullable Value value) {}

  private final Shared<K, V> shared;
  private final GroupMember member;
  private final Driver driver;
  private final GroupCache cache;
  private final GroupForm<K, V> form;
  private final GroupReads<K, V> reads;
  private final GroupLocks<K, V> locks;
  private final GroupCommits<K, V> commits;

  GroupEngine(Shared<K, V> shared, GroupMember member) {
    this.shared = shared;
    this.member = member;
    driver = shared.driver;
    cache = shared.cache;
    form = shared.form;
    reads = new GroupReads<>(shared);
    locks = new GroupLocks<>(shared);
    commits = new GroupCommits<>(shared, reads);
  }

  @Override
  public @Nullable V hit(K key) {
    return reads.hit(key);
  }

  @Override
  public @Nullable V find(K key) {
    return reads.find(key, true);
  }

  @Override
  public Map<K, V> findAll(Collection<K> keys) {
    return reads.findAll(keys);
  }

  @Override
  public @Nullable V peek(K key) {
    V value = reads.hit(key);
    return value != null ? value : reads.find(key, false);
  }

  @Override
  public boolean contains(K key) {
    return peek(key) != null;
  }

  @Override
  public Slot<K, V> claim(K key) {
    return claimAll(List.of(key)).next().get(0);
  }

  @Override
  public Batch<K, V> claimAll(Collection<K> keys) {
    return new GroupClaims<>(shared, reads, locks, keys);
  }

  @Override
  public Slot<K, V> lock(K key) {
    return locks.lock(new GroupLocks.Wanted<>(key, form.encodeKey(key)));
  }

  @Override
  public Batch<K, V> lockAll(Collection<K> keys) {
    return locks.lockAll(keys);
  }

  @Override
  public void commit(List<Slot<K, V>> slots) {
    commits.commit(slots);
  }

  @Override
  public void release(List<Slot<K, V>> slots) {
    locks.release(slots);
  }

  @Override
  public Object pack(K key, V value) {
    return form.pack(key, value);
  }

  @Override
  public @Nullable V unpack(Object packed) {
    return form.read(((GroupForm.Packed) packed).held(), null, true);
  }

  @Override
  public K copyOf(K key) {
    return form.copyOf(key);
  }

  @Override
  public void put(K key, Object packed, long ttl) {
    writeRound(List.of(toWrite(packed, ttl)));
  }

  @Override
  public void putAll(Map<K, Object> packed, long ttl) {
    writeAll(packed.values().stream().map(each -> toWrite(each, ttl)).toList());
  }

  @Override
  public boolean remove(K key) {
    return writeRound(List.of(new BlindWrite(form.encodeKey(key), null))) > 0;
  }

  @Override
  public int removeAll(Collection<K> keys) {
    return writeAll(keys.stream().map(key -> new BlindWrite(form.encodeKey(key), null)).toList());
  }

  @Override
  public void touch(K key, long ttl) {
    if (ttl > 0) {
      reads.extend(key, ttl);
      return;
    }
    // An entry that ends with this access must end for every member.
    List<Slot<K, V>> slots = new ArrayList<>(1);
    try {
      slots.add(lock(key));
      slots.get(0).touch(0);
      commit(slots);
    } catch (CacheException e) {
      Key encoded = form.encodeKey(key);
      driver.run(() -> cache.discard(encoded));
    } finally {
      release(slots);
    }
  }

  @Override
  public void clear() {
    shared.require(shared.ask(cache::clear), "clear");
  }

  @Override
  public Iterator<K> keys() {
    return listKeys().stream().map(form::decodeKey).filter(Objects::nonNull).iterator();
  }

  @Override
  public int count() {
    return listKeys().size();
  }

  @Override
  public void observe(@Nullable Observer<K, V> observer) {
    driver.run(() -> shared.events.observe(observer));
    // If the group does not answer now, each member hears of it when the next view is made.
    shared.<Written>ask(done -> cache.listen(observer != null, done));
  }

  @Override
  public boolean isObservedElsewhere() {
    return cache.hasListeners();
  }

  @Override
  public CacheStatistics statistics() {
    Tally tally = shared.tally;
    return driver.call(
        () -> {
          Counters counters = cache.counters();
          return new CacheStatistics(
              cache.store().entries(),
              tally.localHits.sum(),
              reads.peerHits.counts(driver.protocol().tree().root().level() + 1),
              tally.loads.sum(),
              tally.loadNanos.sum() / 1e6,
              reads.peerHits.savedMillis(tally),
              counters.evictions,
              counters.handOffsSent,
              counters.bytesAcrossZones,
              counters.invalidationWaits,
              counters.invalidationWaitNanos / 1e6,
              tally.undecodable.sum(),
              driver.planner().rounds(cache),
              driver.planner().lastRound(cache));
        });
  }

  @Override
  public long evictions() {
    return driver.call(() -> cache.counters().evictions);
  }

  @Override
  public Optional<PlannerRound> plan() {
    return shared.ask(done -> driver.planner().runRound(cache, done));
  }

  @Override
  public void close() {
    driver.run(() -> shared.events.observe(null));
    member.close(cache);
  }

  private Set<Key> listKeys() {
    Optional<Set<Key>> keys =
        shared.ask(done -> cache.keys(listed -> done.accept(Optional.ofNullable(listed))));
    return keys.orElseThrow(() -> shared.failure("list", "the group did not answer in time"));
  }

  private BlindWrite toWrite(Object packed, long ttl) {
    var entry = (GroupForm.Packed) packed;
    float cost = shared.costs.ofPut(entry.key().hash());
    return new BlindWrite(entry.key(), entry.toValue(shared.deadline(ttl), cost));
  }

  private int writeAll(List<BlindWrite> writes) {
    int existed = 0;
    for (List<BlindWrite> round : Iterables.partition(writes, Batch.MAX_KEYS_PER_ROUND)) {
      existed += writeRound(round);
    }
    return existed;
  }

  /** Returns how many of the keys had an entry. */
  private int writeRound(List<BlindWrite> round) {
    for (BlindWrite write : round) {
      if (shared.isHeldByCaller(write.key)) {
        throw Refusals.deadlock(shared.name);
      }
    }
    var replies = new Replies<Written>(driver, round.size());
    long caller = Shared.caller();
    driver.run(
        () -> round.forEach(each -> cache.write(each.key, each.value, caller, replies::add)));
    int existed = 0;
    for (Written written : shared.await(replies)) {
      existed += shared.require(written, "write to").existed() ? 1 : 0;
    }
    return existed;
  }
}
