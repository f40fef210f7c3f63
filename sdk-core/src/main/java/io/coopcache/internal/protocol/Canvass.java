package io.coopcache.internal.protocol;

import io.coopcache.internal.wire.Message;
import java.util.BitSet;
import java.util.function.Consumer;

/** An operation that asks some members, and is done when each has said so. */
abstract class Canvass extends Operation {
  private final BitSet awaited = new BitSet();
  private final Consumer<Written> done;

  Canvass(Protocol protocol, Consumer<Written> done) {
    super(protocol);
    this.done = done;
  }

  final void askAll(Message request) {
    BitSet all = new BitSet();
    all.set(0, protocol.view().size());
    ask(all, request);
  }

  final void ask(BitSet members, Message request) {
    awaited.clear();
    awaited.or(members);
    members.stream().forEach(member -> protocol.send(member, request));
    if (members.isEmpty()) {
      onAllDone();
    }
  }

  @Override
  void onReply(int from, Reply reply) {
    if (reply instanceof GroupMessages.Done && awaited.get(from)) {
      awaited.clear(from);
      if (awaited.isEmpty()) {
        onAllDone();
      }
    }
  }

  void onAllDone() {
    end();
    done.accept(Written.DONE);
  }

  @Override
  void fail(String why) {
    done.accept(Written.failed(why));
  }
}
