package io.coopcache.internal.protocol;

import java.util.function.Consumer;

/**
 * Empties a cache in two rounds. With one, a member that had cleared could fetch and keep a value
 * from one that had not. So nobody keeps what it reads until all have cleared.
 */
final class Clear extends Canvass {
  private final long cache;
  private boolean ending;

  Clear(Protocol protocol, long cache, Consumer<Written> done) {
    super(protocol, done);
    this.cache = cache;
  }

  @Override
  void begin() {
    ending = false;
    askAll(new GroupMessages.ClearStep(id, cache, true));
  }

  @Override
  void onAllDone() {
    if (ending) {
      super.onAllDone();
    } else {
      ending = true;
      askAll(new GroupMessages.ClearStep(id, cache, false));
    }
  }

  @Override
  void onDeadline() {
    // Members that began would otherwise keep nothing for the rest of this view.
    protocol.membership.requestView();
    super.onDeadline();
  }

  static void onStep(Protocol protocol, int from, GroupMessages.ClearStep step) {
    Directory directory = protocol.directory(step.cache());
    if (step.begins()) {
      directory.clearing++;
      directory.clears++;
      directory.retireAll();
      protocol.rebuild.onChange();
    } else {
      directory.clearing--;
      directory.outdateAll();
    }
    protocol.send(from, new GroupMessages.Done(step.operation()));
  }
}
