package io.coopcache.internal.engine;

import io.coopcache.internal.membership.Lease;
import io.coopcache.internal.protocol.HeldCopy;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Read;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.runtime.Driver;
import io.coopcache.internal.runtime.Replies;
import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Store;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** The reads of a cache in a group that load nothing, and what an access does to a deadline. */
final class GroupReads<K, V> {
  private static final int SOURCES_REMEMBERED = 256;

  final PeerHits peerHits = new PeerHits();

  private final Shared<K, V> shared;
  private final Driver driver;
  private final GroupForm<K, V> form;
  private final CopyIndex<K, HeldCopy> index;
  private final Lease lease;
  private final Store store;

  /** Who lately answered a read, which saves an access from looking for the holder again. */
  private final AtomicReferenceArray<@Nullable Source> sources =
      new AtomicReferenceArray<>(SOURCES_REMEMBERED);

  private record Source(long keyHash, long member) {}

  private volatile boolean setsDeadlines;
  private volatile boolean extendsOnAccess;

  GroupReads(Shared<K, V> shared) {
    this.shared = shared;
    driver = shared.driver;
    form = shared.form;
    index = shared.index;
    lease = shared.cache.lease();
    store = shared.cache.store();
  }

  @Nullable V hit(K key) {
    // The clock comes first, so that the processor can look the key up while it is being read.
    long now = driver.now();
    HeldCopy copy = copy(key);
    if (copy == null) {
      return null;
    }
    // The lease before the value: a renewal after a lapse retires the copies first.
    Object held = lease.isValid(now) ? copy.value : null;
    if (held == null || copy.deadline <= now) {
      return null;
    }
    store.recordHit(copy);
    return form.read(held, copy, false);
  }

  /** {@code counts} is false for a caller that is only looking. */
  @Nullable V find(K key, boolean counts) {
    Key encoded = form.encodeKey(key);
    Read read = shared.ask(done -> shared.cache.get(encoded, false, done::accept));
    V value = valueOf(encoded, read, counts);
    if (value == null && counts) {
      shared.costs.onMiss(encoded.hash());
    }
    return value;
  }

  Map<K, V> findAll(Collection<K> keys) {
    Map<K, V> values = new HashMap<>();
    List<GroupLocks.Wanted<K>> wanted = new ArrayList<>(keys.size());
    keys.forEach(key -> wanted.add(new GroupLocks.Wanted<>(key, form.encodeKey(key))));
    for (int from = 0; from < wanted.size(); from += Batch.MAX_KEYS_PER_ROUND) {
      var round = wanted.subList(from, Math.min(wanted.size(), from + Batch.MAX_KEYS_PER_ROUND));
      boolean answered = false;
      for (Map.Entry<GroupLocks.Wanted<K>, Read> reply : readAll(round)) {
        answered |= reply.getValue().status() != Read.Status.UNANSWERED;
        V value = valueOf(reply.getKey().encoded(), reply.getValue(), true);
        if (value != null) {
          values.put(reply.getKey().key(), value);
        }
      }
      if (!answered) {
        // Each further round would wait out its time too.
        break;
      }
    }
    return values;
  }

  List<Map.Entry<GroupLocks.Wanted<K>, Read>> readAll(List<GroupLocks.Wanted<K>> round) {
    var replies = new Replies<Map.Entry<GroupLocks.Wanted<K>, Read>>(driver, round.size());
    driver.run(
        () -> {
          for (GroupLocks.Wanted<K> key : round) {
            shared.cache.get(key.encoded(), false, read -> replies.add(Map.entry(key, read)));
          }
        });
    return shared.await(replies);
  }

  /** Null for any kind of miss. */
  @Nullable V valueOf(Key key, Read read, boolean counts) {
    Value found = read.value();
    V value = found == null ? null : form.read(found.held(), read.copy(), true);
    if (found != null && value != null && counts && read.status() == Read.Status.PEER_HIT) {
      peerHits.add(read.level(), found.loadCost(), read.distance());
      if (extendsOnAccess) {
        sources.lazySet(sourceIndex(key), new Source(key.hash(), read.source()));
      }
    }
    return value;
  }

  /** Gives the copy that was just read a positive ttl. */
  void extend(K key, long ttl) {
    HeldCopy copy = copy(key);
    if (copy != null) {
      extend(copy, ttl);
    } else {
      Key encoded = form.encodeKey(key);
      extendsOnAccess = true;
      Source source = sources.get(sourceIndex(encoded));
      if (source != null && source.keyHash == encoded.hash()) {
        extend(encoded, source.member, ttl);
      } else {
        long deadline = shared.deadline(ttl);
        driver.run(
            () ->
                shared.cache.get(
                    encoded,
                    false,
                    read -> {
                      shared.cache.touch(encoded, read.source(), deadline);
                    }));
      }
    }
  }

  void extend(Key key, long source, long ttl) {
    HeldCopy copy = shared.cache.peek(key);
    if (copy != null) {
      extend(copy, ttl);
    } else {
      driver.run(() -> shared.cache.touch(key, source, shared.deadline(ttl)));
    }
  }

  /** Other holders' copies lapse in their time, and are then fetched from here. */
  private void extend(Copy copy, long ttl) {
    copy.deadline = shared.deadline(ttl);
    if (!setsDeadlines) {
      setsDeadlines = true;
      driver.run(shared.cache::expectExpiry);
    }
  }

  private @Nullable HeldCopy copy(K key) {
    HeldCopy copy = index.get(key);
    return copy != null ? copy : copyByBytes(key);
  }

  private @Nullable HeldCopy copyByBytes(K key) {
    HeldCopy copy = shared.cache.peek(form.encodeKey(key));
    if (copy != null) {
      index.add(key, copy);
    }
    return copy;
  }

  private static int sourceIndex(Key key) {
    return (int) key.hash() & (SOURCES_REMEMBERED - 1);
  }
}
