package io.coopcache.internal.engine;

import io.coopcache.internal.codec.Copier;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.replicated.Answer;
import io.coopcache.internal.replicated.Entry;
import io.coopcache.internal.replicated.Replica;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads of a replicated cache. They find the entry or its true absence, or else they throw. */
final class ReplicatedReads<K, V> {
  private final Shared<K, V> shared;
  private final Replica replica;

  ReplicatedReads(Shared<K, V> shared, Replica replica) {
    this.shared = shared;
    this.replica = replica;
  }

  /** Null also where the answer takes a wait. */
  @Nullable V hit(Key key) {
    Entry entry = replica.peek(key, shared.driver.now());
    return entry == null ? null : decode(entry, false);
  }

  @Nullable V find(Key key) {
    Entry entry = entry(key);
    V value = decode(entry, true);
    if (value == null && entry.exists()) {
      throw shared.failure("read", "it is replicated, and the value cannot be decoded here");
    }
    return value;
  }

  Entry entry(Key key) {
    Entry entry = replica.peek(key, shared.driver.now());
    return entry != null ? entry : require(shared.ask(done -> replica.read(key, done)), "read");
  }

  List<Key> keys() {
    record Listing(Answer answer, List<Key> keys) {}
    Listing listing =
        shared.ask(
            done -> replica.awaitStep(answer -> done.accept(new Listing(answer, replica.keys()))));
    require(listing.answer, "list");
    return listing.keys;
  }

  /** Null if there is no value, or none that this member can decode. */
  @SuppressWarnings("unchecked") // Only what was decoded as a V is kept.
  @Nullable V decode(Entry entry, boolean counts) {
    V value = (V) entry.decoded;
    if (value == null && entry.exists()) {
      value = shared.form.read(entry.value().held(), null, counts);
      if (value != null && Copier.isImmutable(value)) {
        entry.decoded = value;
      }
    }
    return value;
  }

  void extend(Entry entry, long ttl) {
    if (entry.exists() && entry.touch(shared.driver.now(), shared.deadline(ttl))) {
      shared.driver.run(() -> replica.share(entry));
    }
  }

  Entry require(Answer answer, String action) {
    if (answer.failure() != null) {
      throw shared.failure(action, answer.failure());
    }
    return answer.entry();
  }
}
