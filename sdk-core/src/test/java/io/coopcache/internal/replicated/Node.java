package io.coopcache.internal.replicated;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coopcache.internal.policy.Policies;
import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.sim.SimulatedMember;
import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import java.util.ArrayList;
import java.util.List;

/** A simulated member with one replicated cache of strings. */
final class Node {
  static final long SECOND = 1_000_000_000L;

  final SimulatedMember member;
  final List<String> expired = new ArrayList<>();
  Replica replica;
  private final Room room;
  private GroupCache cache;

  Node(SimulatedMember member, Room room) {
    this.member = member;
    this.room = room;
    open();
  }

  void open() {
    cache = member.open("test", room, Policies.create("lru", room));
    member.run(
        () ->
            replica =
                member.member().replication().open(cache, room, entry -> expired.add(text(entry))));
  }

  void close() {
    member.run(cache::close);
  }

  /** Its wall clock is as far off as its monotonic one. */
  long wallClock() {
    return member.now() / 1000;
  }

  boolean isInStep() {
    return replica.peek(key("never written"), member.now()) != null;
  }

  static Key key(String key) {
    return new Key(key.getBytes(UTF_8));
  }

  static Value value(String text) {
    return text == null ? null : new Value(text.getBytes(UTF_8), text.length(), Copy.NEVER, 0);
  }

  static String text(Entry entry) {
    return entry.exists() ? new String((byte[]) entry.value().held(), UTF_8) : null;
  }
}
