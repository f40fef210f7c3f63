package io.coopcache.internal.replicated;

import io.coopcache.internal.protocol.Protocol;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.replicated.Messages.Change;
import io.coopcache.internal.replicated.Messages.Prepare;
import io.coopcache.internal.replicated.Messages.Signal;
import io.coopcache.internal.replicated.Messages.Submit;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/** Puts one cache's changes in order for one view, and says when every replica has them. */
final class Sequencer {
  private final Protocol protocol;
  private final Exchange exchange;
  private final Map<Integer, Long> prepared = new HashMap<>();
  private long version;
  private long clearedAt;
  private long applied;

  Sequencer(Protocol protocol, Exchange exchange, Contents contents) {
    this.protocol = protocol;
    this.exchange = exchange;
    version = contents.version();
    clearedAt = contents.clearedAt();
    exchange.replicas().forEach(member -> prepared.put(member, 0L));
  }

  void onSubmit(int from, Submit submit) {
    Change change = submit.change();
    version = Math.max(version + 1, change.version());
    // A value made from one that a clear removed would bring that back.
    Value value =
        change.value() == null || submit.clearedAt() < clearedAt
            ? null
            : protocol.localized(from, change.value());
    if (change.key() == null) {
      clearedAt = version;
    }
    exchange.sendToAll(
        new Prepare(
            submit.cache(), new Change(change.number(), change.key(), value, version), from));
  }

  void onPrepared(int from, Signal signal) {
    prepared.put(from, signal.number());
    long everywhere = Collections.min(prepared.values());
    if (everywhere > applied) {
      applied = everywhere;
      exchange.sendToAll(new Signal(signal.cache(), Signal.Kind.APPLY, applied));
    }
  }
}
