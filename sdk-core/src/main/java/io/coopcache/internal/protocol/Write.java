package io.coopcache.internal.protocol;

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
    sendToRoot(
        new WriteMessages.Request(cache.id(), key, rightId(), WriteMessages.Request.Kind.WRITE));
  }

  @Override
  void onReply(int from, Reply reply) {
    if (reply instanceof WriteMessages.Grant grant) {
      end();
      done.accept(new Written(null, grant.existed(), install(cache, key, value)));
    }
  }

  /** Makes the first copy of a new value, once a grant has removed all of the old. */
  static @Nullable HeldCopy install(GroupCache cache, Key key, @Nullable Value value) {
    cache.watcher.onChange(key, value);
    return value == null || !cache.isOpen()
        ? null
        : cache.holdings.keep(cache.directory.state(key), value, value.loadCost());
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
