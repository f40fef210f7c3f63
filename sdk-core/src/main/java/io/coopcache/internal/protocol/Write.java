package io.coopcache.internal.protocol;

import io.coopcache.internal.policy.Bid;
import io.coopcache.internal.policy.Policy;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A put or remove that needs nothing of the old value: one round trip to the root home. */
final class Write extends Operation {
  private final GroupCache cache;
  private final Key key;
  private final @Nullable Value value;
  private final long caller;
  private final Consumer<Written> done;

  Write(GroupCache cache, Key key, @Nullable Value value, long caller, Consumer<Written> done) {
    super(cache.protocol);
    this.cache = cache;
    this.key = key;
    this.value = value;
    this.caller = caller;
    this.done = done;
  }

  @Override
  void begin() {
    if (isRefused(cache)) {
      return;
    }
    sendToRoot(
        new WriteMessages.Request(cache.id(), key, rightId(), WriteMessages.Request.Kind.WRITE));
  }

  @Override
  void onReply(int from, Reply reply) {
    if (reply instanceof WriteMessages.Grant grant) {
      HeldCopy copy = install(cache, grant, value);
      end();
      done.accept(new Written(null, grant.replacedUntil(), copy));
    }
  }

  /** Makes the first copy of a new value, once a grant has removed all of the old. */
  static @Nullable HeldCopy install(
      GroupCache cache, WriteMessages.Grant grant, @Nullable Value value) {
    cache.watcher.onChange(grant.key(), value);
    if (value == null || !cache.isOpen()) {
      return null;
    }
    Trail.Stop root = grant.root();
    float cost = root == null ? value.loadCost() : offer(cache, grant.key(), root, value);
    return cache.holdings.keep(cache.directory.state(grant.key()), value, cost);
  }

  /** Sends the root home a copy if the policy says so. Returns the cost of the writer's own. */
  private static float offer(GroupCache cache, Key key, Trail.Stop root, Value value) {
    Protocol protocol = cache.protocol;
    List<Trail.Stop> stops = List.of(new Trail.Stop(protocol.self(), 0, Bid.ALWAYS), root);
    float[] costs =
        cache.policy().keepers(Walks.walk(key, stops, Policy.NOBODY, value.loadCost(), value));
    protocol.walks.place(cache.directory, key, stops, costs, () -> cache.holdings.encoded(value));
    return costs[0] < 0 ? value.loadCost() : costs[0];
  }

  @Override
  boolean changesSilently(long cacheId) {
    return cacheId == cache.id();
  }

  @Override
  void forEachWaiter(LongConsumer action) {
    action.accept(caller);
  }

  @Override
  void fail(String why) {
    done.accept(Written.failed(why));
  }
}
