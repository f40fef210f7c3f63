package io.coopcache.internal.replicated;

import com.google.common.hash.Hashing;
import io.coopcache.internal.protocol.Key;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A replica's contents between two views.
 *
 * <p>No write finishes without every replica of its view. So a replica that has been through a
 * view, and lacks an entry written there, knows that the entry was removed or never finished. That
 * is why removals need no tombstones.
 *
 * @param epochs the views whose finished writes it reflects, those needed last at the end
 * @param version the highest given out
 * @param clearedAt the version of the last clear
 */
record Snapshot(List<Entry> entries, List<Long> epochs, long version, long clearedAt) {
  /**
   * A member that returns after missing more views than this may bring back a removed entry. Views
   * that still have an entry do not count.
   */
  static final int MAX_SPENT_EPOCHS = 4096;

  private record Side(Map<Key, Entry> entries, Set<Long> epochs) {
    /** Whether this side has seen the entry, and has removed or replaced it since. */
    boolean outdates(Entry entry, Side holder) {
      Entry own = entries.get(entry.key);
      return epochs.contains(entry.epoch) && (own == null || !holder.epochs.contains(own.epoch));
    }
  }

  /** Equal for replicas that have nothing to tell each other. */
  long digest() {
    long digest = mix(version, clearedAt);
    for (long epoch : epochs) {
      digest = mix(digest, epoch);
    }
    for (Entry entry : entries) {
      digest += mix(entry.key.hash() ^ entry.epoch, entry.version);
    }
    return digest;
  }

  /** What the replicas hold in the view {@code epoch}. Each merges the same list, in one order. */
  static Snapshot merge(List<Snapshot> snapshots, long epoch) {
    List<Entry> entries = snapshots.size() == 1 ? snapshots.get(0).entries : survivors(snapshots);
    Set<Long> spent = new LinkedHashSet<>();
    long version = 0;
    long clearedAt = 0;
    for (Snapshot snapshot : snapshots) {
      spent.addAll(snapshot.epochs);
      version = Math.max(version, snapshot.version);
      clearedAt = Math.max(clearedAt, snapshot.clearedAt);
    }
    List<Long> live = entries.stream().map(entry -> entry.epoch).distinct().sorted().toList();
    live.forEach(spent::remove);
    List<Long> epochs = new ArrayList<>(spent);
    epochs.subList(0, Math.max(0, epochs.size() - MAX_SPENT_EPOCHS)).clear();
    epochs.addAll(live);
    epochs.add(epoch);
    return new Snapshot(entries, epochs, version, clearedAt);
  }

  /** Where neither side has seen the other's write of a key, the later by the wall clock wins. */
  private static List<Entry> survivors(List<Snapshot> snapshots) {
    List<Side> sides = new ArrayList<>();
    for (Snapshot snapshot : snapshots) {
      Map<Key, Entry> entries = new LinkedHashMap<>();
      snapshot.entries.forEach(entry -> entries.put(entry.key, entry));
      sides.add(new Side(entries, new HashSet<>(snapshot.epochs)));
    }
    Map<Key, Entry> survivors = new HashMap<>();
    for (Side holder : sides) {
      for (Entry entry : holder.entries.values()) {
        if (sides.stream().noneMatch(side -> side.outdates(entry, holder))) {
          survivors.merge(entry.key, entry, (a, b) -> b.version > a.version ? b : a);
        }
      }
    }
    return new ArrayList<>(survivors.values());
  }

  static long mix(long a, long b) {
    return Hashing.farmHashFingerprint64().newHasher(16).putLong(a).putLong(b).hash().asLong();
  }
}
