package io.coopcache.internal.protocol;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Which members have which caches open, and which of them listen. */
final class Roster {
  private final Protocol protocol;
  private final Map<Long, BitSet> open = new HashMap<>();
  private final Map<Long, BitSet> listening = new HashMap<>();

  private final Map<Long, BitSet> replicating = new HashMap<>();

  /** New listeners that are told so once the writes which they would not hear of have ended. */
  private final List<Receipt> receipts = new ArrayList<>();

  private record Receipt(int member, long operation, List<Operation> unheard) {}

  Roster(Protocol protocol) {
    this.protocol = protocol;
  }

  void onView() {
    open.clear();
    listening.clear();
    replicating.clear();
    receipts.clear();
  }

  List<GroupMessages.OpenCache> own() {
    List<GroupMessages.OpenCache> caches = new ArrayList<>();
    for (Directory directory : protocol.directories.values()) {
      if (directory.cache != null) {
        caches.add(
            new GroupMessages.OpenCache(
                directory.id, directory.cache.isListening(), directory.cache.replicated));
      }
    }
    return caches;
  }

  /** Tells every member what this one has open. */
  void announce(Consumer<Written> done) {
    refresh();
    new Canvass(protocol, done) {
      @Override
      boolean isPatient() {
        return true;
      }

      @Override
      void begin() {
        askAll(new GroupMessages.Opened(id, own()));
      }
    }.start();
  }

  void onOpened(int from, GroupMessages.Opened opened) {
    List<GroupCache> changed = new ArrayList<>();
    for (Directory directory : protocol.directories.values()) {
      boolean opens = opened.caches().stream().anyMatch(cache -> cache.cache() == directory.id);
      if (directory.cache != null && opens != isOpen(from, directory.id)) {
        changed.add(directory.cache);
      }
    }
    open.values().removeIf(members -> remove(members, from));
    listening.values().removeIf(members -> remove(members, from));
    replicating.values().removeIf(members -> remove(members, from));
    add(from, opened.caches());
    refresh();
    changed.forEach(cache -> cache.policy().onView(cache.neighbours));
    List<Operation> unheard =
        protocol.operations.all().stream()
            .filter(
                operation ->
                    opened.caches().stream()
                        .anyMatch(
                            cache -> cache.listening() && operation.changesSilently(cache.cache())))
            .toList();
    receipts.add(new Receipt(from, opened.operation(), unheard));
    tick();
  }

  void tick() {
    for (Iterator<Receipt> all = receipts.iterator(); all.hasNext(); ) {
      Receipt receipt = all.next();
      if (receipt.unheard.stream().noneMatch(Operation::isPending)) {
        all.remove();
        protocol.send(receipt.member, new GroupMessages.Done(receipt.operation));
      }
    }
  }

  /**
   * Whether a member has the cache open in the other way, so that neither sees the other's writes.
   */
  boolean disagrees(long cache, boolean replicated) {
    BitSet replicas = replicating.get(cache);
    BitSet members = open.get(cache);
    return replicated ? members != null && !members.equals(replicas) : replicas != null;
  }

  void add(int member, List<GroupMessages.OpenCache> caches) {
    for (GroupMessages.OpenCache cache : caches) {
      open.computeIfAbsent(cache.cache(), unused -> new BitSet()).set(member);
      if (cache.replicated()) {
        replicating.computeIfAbsent(cache.cache(), unused -> new BitSet()).set(member);
      }
      if (cache.listening()) {
        listening.computeIfAbsent(cache.cache(), unused -> new BitSet()).set(member);
      }
    }
  }

  /** Until every member has greeted this one, any of them may listen. */
  void refresh() {
    for (Directory directory : protocol.directories.values()) {
      GroupCache cache = directory.cache;
      if (cache != null) {
        boolean unsure = !protocol.rebuild.hasHeardAll() && protocol.view().size() > 1;
        cache.setListenedTo(unsure || cache.isListening() || listening.containsKey(directory.id));
      }
    }
  }

  boolean isOpenAnywhere(long cache) {
    return open.containsKey(cache);
  }

  /** At once, so that this member can open it again in another way. */
  void onClose(long cache) {
    for (Map<Long, BitSet> table : List.of(open, listening, replicating)) {
      table.computeIfPresent(
          cache, (unused, members) -> remove(members, protocol.self()) ? null : members);
    }
  }

  boolean isOpen(int member, long cache) {
    BitSet members = open.get(cache);
    return members != null && members.get(member);
  }

  BitSet listeners(long cache) {
    return listening.getOrDefault(cache, new BitSet());
  }

  private static boolean remove(BitSet members, int member) {
    members.clear(member);
    return members.isEmpty();
  }
}
