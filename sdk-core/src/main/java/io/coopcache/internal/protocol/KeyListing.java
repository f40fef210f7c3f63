package io.coopcache.internal.protocol;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects the keys of a cache from every member. */
final class KeyListing extends Canvass {
  private final long cache;
  private final Set<Key> keys;

  KeyListing(Protocol protocol, long cache, Consumer<@Nullable Set<Key>> done) {
    this(protocol, cache, new LinkedHashSet<>(), done);
  }

  private KeyListing(
      Protocol protocol, long cache, Set<Key> keys, Consumer<@Nullable Set<Key>> done) {
    super(protocol, result -> done.accept(result.failure() == null ? keys : null));
    this.cache = cache;
    this.keys = keys;
  }

  @Override
  void begin() {
    askAll(new GroupMessages.ListKeys(id, cache));
  }

  @Override
  void onReply(int from, Reply reply) {
    if (reply instanceof GroupMessages.Listed listed) {
      keys.add(listed.key());
      renewDeadline();
    } else {
      super.onReply(from, reply);
    }
  }

  static void onRequest(Protocol protocol, int from, GroupMessages.ListKeys request) {
    Directory directory = protocol.directory(request.cache());
    for (KeyState state : directory.states.all()) {
      if (directory.liveCopy(state) != null) {
        protocol.send(from, new GroupMessages.Listed(request.operation(), state));
      }
    }
    protocol.send(from, new GroupMessages.Done(request.operation()));
  }
}
