package io.coopcache.internal.engine;

import io.coopcache.internal.policy.Policies;
import io.coopcache.internal.protocol.CacheObserver;
import io.coopcache.internal.protocol.Expiry;
import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.HeldCopy;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Written;
import io.coopcache.internal.runtime.Driver;
import io.coopcache.internal.runtime.Replies;
import io.coopcache.internal.settings.CacheSettings;
import io.coopcache.internal.store.Copy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;

/** One cache as it is opened in the protocol, with what the parts of its engine have in common. */
final class Shared<K, V> {
  final String name;
  final Driver driver;
  final GroupForm<K, V> form;
  final Tally tally;
  final LoadCosts costs;
  final CopyIndex<K, HeldCopy> index;
  final GroupEvents<K, V> events;
  final GroupCache cache;

  /** Whether a replica holds the entries. Then {@link #cache} gives only locks and events. */
  final boolean replicated;

  /** The thread that holds each key's lock or right to load, so that it never waits for itself. */
  final Map<Key, Thread> holders = new ConcurrentHashMap<>();

  Shared(String name, CacheSettings settings, GroupForm<K, V> form, Tally tally, Driver driver) {
    this.name = name;
    this.driver = driver;
    this.form = form;
    this.tally = tally;
    replicated = settings.policy().equals("replicated");
    costs = new LoadCosts(tally, driver::now);
    index = new CopyIndex<>(form::indexKeyOf);
    events = new GroupEvents<>(form, driver);
    var policy = Policies.create(replicated ? "lru" : settings.policy(), settings.room());
    cache =
        driver.call(
            () -> {
              GroupCache opened =
                  driver.protocol().open(name, settings.room(), policy, new Hooks(), replicated);
              driver.planner().start(opened, replicated ? "off" : settings.planner());
              return opened;
            });
  }

  /** Names the calling thread to the protocol. */
  static long caller() {
    return Thread.currentThread().getId();
  }

  boolean isHeldByCaller(Key key) {
    return holders.get(key) == Thread.currentThread();
  }

  long deadline(long ttl) {
    return ttl == Engine.FOREVER ? Copy.NEVER : driver.now() + ttl;
  }

  <T> List<T> await(Replies<T> replies) {
    return await(replies::take);
  }

  <T> List<T> await(Supplier<List<T>> take) {
    boolean inListener = events.beforeWait();
    try {
      return take.get();
    } finally {
      events.afterWait(inListener);
    }
  }

  /** Begins one operation, within a step, and waits for its result. */
  <T> T ask(Consumer<Consumer<T>> operation) {
    var reply = new Replies<T>(driver, 1);
    driver.run(() -> operation.accept(reply::add));
    return await(reply).get(0);
  }

  Written require(Written written, String action) {
    if (written.failure() != null) {
      throw failure(action, written.failure());
    }
    return written;
  }

  CacheException failure(String action, @Nullable String why) {
    return new CacheException("Cannot " + action + " cache '" + name + "': " + why);
  }

  private final class Hooks implements CacheObserver {
    @Override
    public byte[] encode(Object held) {
      return form.encoded(held);
    }

    @Override
    public void onRetired(HeldCopy copy) {
      index.onRetired(copy);
    }

    @Override
    public void onExpired(Expiry expiry) {
      events.announce(cache, expiry);
    }

    @Override
    public void onEvent(Key key, byte[] event, Runnable heard) {
      events.onEvent(key, event, heard);
    }
  }
}
