package io.coopcache.internal.replicated;

import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.store.Copy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The newest entry of each key at one replica, applied or only prepared. */
final class Contents {
  private static final int MAX_SWEPT_PER_TICK = 1024;

  private final Consumer<Entry> onExpired;

  /** A clear or a merge starts a new map, since readers without the lock may be in the old one. */
  private Map<Key, Entry> entries = new ConcurrentHashMap<>();

  private Iterator<Entry> sweep = Collections.emptyIterator();
  private List<Long> epochs = List.of();
  private long version;
  private long clearedAt;
  private int count;
  private long bytes;
  private boolean mayExpire;

  Contents(Consumer<Entry> onExpired) {
    this.onExpired = onExpired;
  }

  /** May be read without the lock. */
  Map<Key, Entry> entries() {
    return entries;
  }

  Entry get(Key key) {
    return entries.getOrDefault(key, Entry.ABSENT);
  }

  void prepare(Entry entry, long now) {
    version = entry.version;
    Entry old = put(entry);
    if (old != null && old.isApplied && old.deadline <= now) {
      onExpired.accept(old);
    }
  }

  void apply(Entry entry) {
    entry.isApplied = true;
    if (!entry.exists()) {
      entries.remove(entry.key, entry);
    }
  }

  void clear(long newVersion) {
    restore(new Snapshot(List.of(), epochs, newVersion, newVersion));
  }

  void setDeadline(Entry entry, long deadline) {
    entry.deadline = deadline;
    entry.sharedDeadline = deadline;
    mayExpire = true;
  }

  Snapshot snapshot() {
    List<Entry> existing = new ArrayList<>(count);
    entries.values().stream().filter(Entry::exists).forEach(existing::add);
    return new Snapshot(existing, epochs, version, clearedAt);
  }

  void restore(Snapshot snapshot) {
    entries = new ConcurrentHashMap<>();
    sweep = Collections.emptyIterator();
    count = 0;
    bytes = 0;
    epochs = snapshot.epochs();
    version = snapshot.version();
    clearedAt = snapshot.clearedAt();
    for (Entry entry : snapshot.entries()) {
      put(entry.isApplied ? entry : entry.withValue(entry.value()).applied());
    }
  }

  /** Removes some of the entries that have expired. */
  void sweep(long now) {
    if (mayExpire && !sweep.hasNext()) {
      sweep = entries.values().iterator();
    }
    for (int i = 0; i < MAX_SWEPT_PER_TICK && sweep.hasNext(); i++) {
      removeIfExpired(sweep.next(), now);
    }
  }

  void sweepAll(long now) {
    if (mayExpire) {
      entries.values().forEach(entry -> removeIfExpired(entry, now));
    }
  }

  long version() {
    return version;
  }

  long clearedAt() {
    return clearedAt;
  }

  int count() {
    return count;
  }

  long bytes() {
    return bytes;
  }

  private void removeIfExpired(Entry entry, long now) {
    if (entry.isApplied && entry.deadline <= now && entries.remove(entry.key, entry)) {
      tally(entry, -1);
      onExpired.accept(entry);
    }
  }

  private @Nullable Entry put(Entry entry) {
    Entry old = entries.put(entry.key, entry);
    tally(entry, 1);
    if (old != null) {
      tally(old, -1);
    }
    mayExpire |= entry.deadline != Copy.NEVER;
    return old;
  }

  private void tally(Entry entry, int sign) {
    count += entry.exists() ? sign : 0;
    bytes += (long) sign * entry.bytes();
  }
}
