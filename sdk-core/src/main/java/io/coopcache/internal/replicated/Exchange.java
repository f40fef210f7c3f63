package io.coopcache.internal.replicated;

import io.coopcache.internal.protocol.Counters;
import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.Protocol;
import io.coopcache.internal.replicated.Messages.Declaration;
import io.coopcache.internal.replicated.Messages.Page;
import io.coopcache.internal.replicated.Messages.Signal;
import io.coopcache.internal.store.Room;
import io.coopcache.internal.wire.Message;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Brings one cache's replicas into step at the start of a view. Each declares a digest, fetches one
 * snapshot for every digest that is not its own, and merges. So replicas that agree send no entry,
 * and a joiner gets each entry once.
 */
final class Exchange {
  /** A page ends with the entry that takes it past this. One is on its way at a time. */
  private static final int PAGE_BYTES = 256 * 1024;

  final long epoch;
  private final Protocol protocol;
  private final long cache;
  private final Counters counters;
  private final Contents contents;
  private final SortedMap<Integer, Declaration> replicas = new TreeMap<>();
  private final SortedMap<Integer, Snapshot> snapshots = new TreeMap<>();
  private final Map<Integer, List<Entry>> arriving = new HashMap<>();
  private final BitSet merged = new BitSet();
  private final Declaration own;
  private @Nullable Snapshot snapshot;
  private Room room;

  Exchange(Protocol protocol, GroupCache shared, Contents contents, Room room) {
    this.protocol = protocol;
    this.cache = shared.id();
    this.counters = shared.counters();
    this.contents = contents;
    this.room = room;
    epoch = Snapshot.mix(protocol.view().id().leader(), protocol.view().id().number());
    snapshot = contents.snapshot();
    own = new Declaration(cache, snapshot.digest(), room);
  }

  Declaration own() {
    return own;
  }

  void onDeclared(int from, Declaration declaration) {
    replicas.put(from, declaration);
    room =
        new Room(
            Math.min(room.maxEntries(), declaration.room().maxEntries()),
            Math.min(room.maxBytes(), declaration.room().maxBytes()));
  }

  void onAllDeclared() {
    Set<Long> digests = new HashSet<>();
    replicas.forEach(
        (member, declaration) -> {
          if (!digests.add(declaration.digest())) {
            return;
          }
          if (declaration.digest() == own.digest()) {
            snapshots.put(member, Objects.requireNonNull(snapshot));
          } else {
            arriving.put(member, new ArrayList<>());
            send(member, new Signal(cache, Signal.Kind.ASK, 0));
          }
        });
    mergeIfComplete();
  }

  void onAsk(int from, int position) {
    Snapshot whole = Objects.requireNonNull(snapshot);
    List<Entry> page = new ArrayList<>();
    int next = position;
    for (long bytes = 0; bytes < PAGE_BYTES && next < whole.entries().size(); next++) {
      Entry entry = whole.entries().get(next);
      page.add(entry.withValue(entry.value()));
      bytes += Messages.sizeOf(entry.key, entry.value());
    }
    boolean isLast = next == whole.entries().size();
    List<Long> epochs = isLast ? whole.epochs() : List.of();
    send(
        from,
        new Page(cache, new Snapshot(page, epochs, whole.version(), whole.clearedAt()), isLast));
  }

  void onPage(int from, Page page) {
    List<Entry> entries = Objects.requireNonNull(arriving.get(from));
    Snapshot part = page.part();
    for (Entry entry : part.entries()) {
      entries.add(entry.withValue(protocol.localized(from, entry.value())).applied());
    }
    if (page.isLast()) {
      arriving.remove(from);
      snapshots.put(from, new Snapshot(entries, part.epochs(), part.version(), part.clearedAt()));
      mergeIfComplete();
    } else {
      send(from, new Signal(cache, Signal.Kind.ASK, entries.size()));
    }
  }

  // 1. Only A has the write of a member that died.  2. A merges, and a reader sees that write.
  // 3. A dies before B has fetched it, and B goes back. So nobody answers until all have merged.
  void onMerged(int from) {
    merged.set(from);
    if (merged.get(protocol.self()) && merged.cardinality() == replicas.size()) {
      snapshot = null;
    }
  }

  boolean isDone() {
    return snapshot == null;
  }

  /** The least room of any replica. */
  Room room() {
    return room;
  }

  Set<Integer> replicas() {
    return replicas.keySet();
  }

  /** The member that puts the cache's changes in order. */
  int sequencer() {
    return replicas.firstKey();
  }

  void send(int to, Message message) {
    if (!(message instanceof Signal) && !protocol.tree().smallestOf(protocol.self()).contains(to)) {
      counters.bytesAcrossZones += message.size();
    }
    protocol.send(to, message);
  }

  void sendToAll(Message message) {
    replicas.keySet().forEach(member -> send(member, message));
  }

  private void mergeIfComplete() {
    if (arriving.isEmpty()) {
      contents.restore(Snapshot.merge(List.copyOf(snapshots.values()), epoch));
      snapshots.clear();
      sendToAll(new Signal(cache, Signal.Kind.MERGED, 0));
    }
  }
}
