package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import io.coopcache.internal.store.Store;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A policy on a real store, in a view that the test controls. A key is its own hash. */
final class Member implements Neighbours {
  final Policy policy;
  final Store store;
  final List<Long> evicted = new ArrayList<>();
  final List<Victim> victims = new ArrayList<>();
  final Map<Integer, Quote> quotes = new HashMap<>();
  long millis;
  private final Map<Long, Copy> copies = new HashMap<>();
  private int self;
  private int size;

  Member(String name, Room room) {
    policy = Policies.create(name, room);
    store = new Store(room, policy, (copy, value) -> onEvict(copy));
  }

  /** Joins a group whose zones hold four members each. */
  Member join(int self, int size) {
    this.self = self;
    this.size = size;
    policy.onView(this);
    return this;
  }

  static Copy copy(long key, int bytes, float cost) {
    return new Copy("value", Copy.NEVER, bytes, cost) {
      @Override
      public long keyHash() {
        return key;
      }
    };
  }

  void put(long key, int bytes, float cost) {
    remove(key);
    add(copy(key, bytes, cost));
  }

  void remove(long key) {
    Copy old = copies.remove(key);
    if (old != null) {
      store.remove(old);
    }
  }

  void pin(long key) {
    if (copies.containsKey(key)) {
      store.pin(copies.get(key));
    }
  }

  /** Reads a key, and returns whether it was held. */
  boolean hit(long key) {
    Copy copy = copies.get(key);
    if (copy != null) {
      store.recordHit(copy);
      store.catchUp();
    }
    return copy != null;
  }

  boolean offer(Victim victim, long key, int bytes) {
    Copy copy = copy(key, bytes, 10);
    boolean taken = policy.takes(victim, copy, store.hasRoomFor(bytes));
    if (taken) {
      add(copy);
    }
    return taken;
  }

  Set<Long> keys() {
    return copies.keySet();
  }

  private void add(Copy copy) {
    store.add(copy);
    copies.put(copy.keyHash(), copy);
  }

  private void onEvict(Copy copy) {
    copies.remove(copy.keyHash());
    evicted.add(copy.keyHash());
    Victim victim = policy.handOff(copy);
    if (victim != null) {
      victims.add(victim);
    }
  }

  @Override
  public int self() {
    return self;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean isOpen(int member) {
    return true;
  }

  @Override
  public float distance(int a, int b) {
    return a == b ? 0 : a / 4 == b / 4 ? 0.25f : 1;
  }

  @Override
  public int rootHome(long keyHash) {
    return Math.floorMod(keyHash, size);
  }

  @Override
  public int homes(long keyHash) {
    return (rootHome(keyHash) % 4 == self % 4 ? 1 : 0) + (rootHome(keyHash) == self ? 1 : 0);
  }

  @Override
  public Quote quote(int member) {
    return quotes.get(member);
  }

  @Override
  public long now() {
    return millis * 1_000_000;
  }
}
