package io.coopcache.internal.protocol;

import io.coopcache.internal.wire.Message;

/** Takes each message to the part of the protocol that handles it. */
final class Dispatcher {
  private final Protocol protocol;

  Dispatcher(Protocol protocol) {
    this.protocol = protocol;
  }

  void dispatch(int from, Message message) {
    if (message instanceof WalkMessages.Found || message instanceof WalkMessages.LoadGrant) {
      protocol.operations.deliver(from, (Reply) message);
    } else if (message instanceof GroupMessages.Event event) {
      protocol.events.onEvent(from, event);
    } else if (message instanceof KeyMessage keyed) {
      Directory directory = protocol.directory(keyed.cache());
      KeyState state = directory.state(keyed.key());
      dispatch(from, directory, state, keyed);
      directory.settle(state);
    } else if (message instanceof Reply reply) {
      protocol.operations.deliver(from, reply);
    } else if (message instanceof WalkMessages.Quoted quoted) {
      GroupCache cache = protocol.directory(quoted.cache()).cache;
      if (cache != null) {
        cache.neighbours.onQuote(from, quoted.quote());
      }
    } else if (message instanceof WriteMessages.Probe probe) {
      protocol.cycles.onProbe(probe);
    } else if (message instanceof GroupMessages.Opened opened) {
      protocol.roster.onOpened(from, opened);
    } else if (message instanceof GroupMessages.ClearStep step) {
      Clear.onStep(protocol, from, step);
    } else if (message instanceof GroupMessages.ListKeys request) {
      KeyListing.onRequest(protocol, from, request);
    } else if (message instanceof HandOffMessages.AskRoom request) {
      HandOver.onAskRoom(protocol, from, request);
    } else if (message instanceof DumpMessages.GetH question) {
      DumpSearch.onGetH(protocol, question);
    } else {
      for (Extension extension : protocol.extensions) {
        if (extension.onMessage(from, message)) {
          return;
        }
      }
    }
  }

  private void dispatch(int from, Directory directory, KeyState state, KeyMessage message) {
    if (message instanceof Trail trail) {
      protocol.walks.onTrail(from, directory, state, trail);
    } else if (message instanceof WalkMessages.Drop drop) {
      Notices.onDrop(from, state, drop.seen());
    } else if (message instanceof WalkMessages.Place place) {
      protocol.walks.onPlace(from, directory, state, place);
    } else if (message instanceof WalkMessages.Peek peek) {
      protocol.walks.onPeek(from, directory, state, peek);
    } else if (message instanceof WalkMessages.Touch touch) {
      protocol.walks.onTouch(from, directory, state, touch);
    } else if (message instanceof WriteMessages.Invalidated ack) {
      protocol.writes.onInvalidated(from, directory, state, ack);
    } else if (message instanceof WriteMessages.Release release) {
      protocol.writes.onRelease(from, directory, state, release);
    } else if (message instanceof HandOffMessages.HandOff handOff) {
      protocol.handOffs.onHandOff(from, directory, state, handOff);
    } else {
      if (message instanceof WriteMessages.Grant grant) {
        protocol.notices.onStamp(from, state, grant.stamp());
      }
      resume(directory, state, message);
    }
  }

  /** Handles a message of a kind that can be deferred. */
  void resume(Directory directory, KeyState state, KeyMessage message) {
    if (state.invalidation() != null) {
      directory.defer(state, message);
    } else if (message instanceof Trail trail) {
      protocol.walks.resume(directory, state, trail);
    } else if (message instanceof WriteMessages.Request request) {
      protocol.writes.onRequest(directory, state, request);
    } else if (message instanceof WriteMessages.Grant grant) {
      protocol.writes.invalidate(directory, state, grant);
    } else if (message instanceof WriteMessages.Invalidate) {
      protocol.writes.invalidate(directory, state, null);
    } else if (message instanceof WriteMessages.LockGrant grant) {
      protocol.writes.passOn(grant);
    }
  }
}
