package io.coopcache.internal.engine;

import io.coopcache.CacheStatistics;
import io.coopcache.PlannerRound;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The entries of one cache, with none of JCache's rules. Thread-safe; every method but {@link #hit}
 * may block. Keys and values handed out are the caller's to change. A ttl is in nanoseconds.
 */
public interface Engine<K, V> {
  /** The ttl of an entry that does not expire. */
  long FOREVER = Long.MAX_VALUE;

  /** The ttl that leaves an entry's deadline as it is. */
  long UNCHANGED = -1;

  /** The value of this member's own copy. Takes no lock and sends nothing. */
  @Nullable V hit(K key);

  /** Looks beyond this member, after {@link #hit} found nothing. */
  @Nullable V find(K key);

  /** Like {@link #find}, for many keys at once. Absent keys are left out. */
  Map<K, V> findAll(Collection<K> keys);

  /** The value, wherever it is, for a caller that is only looking. */
  @Nullable V peek(K key);

  boolean contains(K key);

  /**
   * Finds the value, or else takes the right to load it. Where that right cannot be had, the slot
   * is empty and keeps nothing that is set in it.
   *
   * @throws javax.cache.integration.CacheLoaderException if the load that it waited for failed
   */
  Slot<K, V> claim(K key);

  Batch<K, V> claimAll(Collection<K> keys);

  /** Shuts out every other write of the key until the slot is released. */
  Slot<K, V> lock(K key);

  Batch<K, V> lockAll(Collection<K> keys);

  /** Carries out what was set or removed in the slots, and tells members that listen. */
  void commit(List<Slot<K, V>> slots);

  /** Gives the slots back. Never fails. */
  void release(List<Slot<K, V>> slots);

  /**
   * Turns a value into the form that is stored.
   *
   * @throws javax.cache.CacheException if it cannot be encoded or is too large
   */
  Object pack(K key, V value);

  /** Null if the value, though it could be encoded, cannot be decoded. */
  @Nullable V unpack(Object packed);

  K copyOf(K key);

  /** Writes without reading. The ttl is positive. */
  void put(K key, Object packed, long ttl);

  void putAll(Map<K, Object> packed, long ttl);

  /** Removes without reading, and tells whether there was an entry. */
  boolean remove(K key);

  /** Returns how many entries there were. */
  int removeAll(Collection<K> keys);

  /** Gives an entry a new ttl, which may be zero. */
  void touch(K key, long ttl);

  void clear();

  /** Every key that has an entry from now until the iteration ends, and perhaps others. */
  Iterator<K> keys();

  /** How many entries there are. Takes time in proportion. */
  int count();

  /** Starts telling the observer of changes that no caller here made, or stops if it is null. */
  void observe(@Nullable Observer<K, V> observer);

  /** Whether another member has a listener, so that each write must say what it replaced. */
  boolean isObservedElsewhere();

  CacheStatistics statistics();

  long evictions();

  Optional<PlannerRound> plan();

  /** Lets go of this member's copies, and leaves those of others alone. */
  void close();
}
