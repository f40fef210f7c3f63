package io.coopcache.internal.protocol;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Carries changes to listening members. The writer holds the key's right until all have heard, and
 * that orders a key's events.
 */
final class Events {
  /** Departed members whose last event is remembered, in case they come back. */
  private static final int MAX_REMEMBERED = 1024;

  private final Protocol protocol;

  /** By member id. A writer resends in order after a view change, so one number finds repeats. */
  private final Map<Long, Long> lastHeard = new HashMap<>();

  Events(Protocol protocol) {
    this.protocol = protocol;
  }

  void onView() {
    if (lastHeard.size() > protocol.view().size() + MAX_REMEMBERED) {
      lastHeard.keySet().removeIf(member -> !protocol.view().contains(member));
    }
  }

  /** Runs {@code done} when all have heard, or have had their time: the change is made by now. */
  void publish(long cache, Key key, byte @Nullable [] event, Runnable done) {
    if (event == null) {
      done.run();
      return;
    }
    new Canvass(protocol, unused -> done.run()) {
      @Override
      void begin() {
        ask(protocol.roster.listeners(cache), new GroupMessages.Event(cache, key, id, event));
      }
    }.start();
  }

  void onEvent(int from, GroupMessages.Event event) {
    long writer = protocol.view().idOf(from);
    Runnable heard =
        () -> {
          int index = protocol.view().indexOf(writer);
          if (index >= 0) {
            protocol.send(index, new GroupMessages.Done(event.operation()));
          }
        };
    GroupCache cache = protocol.directory(event.cache()).cache;
    if (cache != null && event.operation() > lastHeard.getOrDefault(writer, 0L)) {
      lastHeard.put(writer, event.operation());
      cache.observer.onEvent(event.key(), event.event(), heard);
    } else {
      heard.run();
    }
  }
}
