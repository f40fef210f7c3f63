package io.coopcache.internal.protocol;

import io.coopcache.internal.policy.Policy;
import io.coopcache.internal.policy.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import javax.cache.CacheException;
import javax.cache.integration.CacheLoaderException;
import org.jspecify.annotations.Nullable;

/** One member's miss of one key, shared by the readers that may safely join it. */
final class Fetch extends RightHolder implements Load {

  private static final long NOT_SET_OUT = Long.MAX_VALUE;
  private static final long OFF_RECORD = -1;
  private static final int MAX_FAILURE_CHARS = 1_000;

  private final Trail.Purpose purpose;
  private final KeyState state;
  private final List<Reader> readers = new ArrayList<>(1);
  private long token = NOT_SET_OUT;
  private boolean hinted;
  private boolean finished;

  /** The reader that was told to load, until it has. */
  private @Nullable Reader loader;

  private WalkMessages.@Nullable LoadGrant grant;

  private Fetch(GroupCache cache, KeyState state, Trail.Purpose purpose) {
    super(cache, state);
    this.state = state;
    this.purpose = purpose;
  }

  static void read(GroupCache cache, Key key, Trail.Purpose purpose, Reader reader) {
    Protocol protocol = cache.protocol;
    KeyState state = cache.directory.state(key);
    boolean leased = cache.lease().isValid(protocol.now());
    HeldCopy copy = leased ? cache.directory.liveCopy(state) : null;
    if (copy != null) {
      if (purpose != Trail.Purpose.PULL) {
        cache.store().recordHit(copy);
      }
      reader.onRead(
          Read.here(
              Read.Status.LOCAL_HIT,
              copy.toValue(Objects.requireNonNull(copy.value)),
              copy,
              protocol.id()));
      return;
    }
    if (purpose != Trail.Purpose.LOCKED && protocol.isOutOfService()) {
      cache.directory.settle(state);
      reader.onRead(Read.UNANSWERED);
      return;
    }
    KeyState.Activity activity = state.activity();
    Fetch running = activity.fetch;
    if (running != null && leased && running.purpose == purpose && running.mayBeJoined()) {
      running.readers.add(reader);
      if (running.holdsRight() || running.blockedOn != null) {
        reader.onWaiting();
      }
      return;
    }
    Fetch fetch = new Fetch(cache, state, purpose);
    fetch.readers.add(reader);
    activity.pins++;
    if (purpose == Trail.Purpose.LOAD || (purpose == Trail.Purpose.READ && running == null)) {
      activity.fetch = fetch;
    }
    fetch.start();
  }

  // 1. A asks for k.  2. B sends v1.  3. A write of k returns.  4. Another thread on A reads k.
  // Joining the fetch of step 1 would give it v1.
  private boolean mayBeJoined() {
    return holdsRight() ? !overlapsClear() : cache.directory.mayKeep(state, token);
  }

  void onSetOut(long newToken) {
    token = newToken;
  }

  @Override
  void onView() {
    token = NOT_SET_OUT;
  }

  @Override
  void begin() {
    if (holdsRight()) {
      resendCommit();
      return;
    }
    boolean mayHint = !hinted && (purpose == Trail.Purpose.READ || purpose == Trail.Purpose.LOAD);
    int holder = mayHint ? cache.policy().hint(key.hash()) : Policy.NOBODY;
    if (holder != Policy.NOBODY
        && holder != protocol.self()
        && !protocol.membership.isQuiet(holder, protocol.now())) {
      hinted = true;
      token = OFF_RECORD;
      protocol.send(holder, new WalkMessages.Peek(cache.id(), key, id));
    } else {
      token = NOT_SET_OUT;
      protocol.send(protocol.self(), new Trail(cache.id(), key, id, purpose));
    }
  }

  @Override
  void onReply(int from, Reply reply) {
    if (onCommitReply(reply)) {
      return;
    }
    if (reply instanceof WalkMessages.Found found) {
      onFound(from, found);
    } else if (reply instanceof WalkMessages.NotFound notFound) {
      onNotFound(notFound);
    } else if (reply instanceof WalkMessages.LoadGrant loadGrant) {
      takeRight();
      grant = loadGrant;
      cache.watcher.onMiss(key);
      nextLoader();
    } else if (reply instanceof WriteMessages.Waiting) {
      List.copyOf(readers).forEach(Reader::onWaiting);
    }
  }

  private void onFound(int from, WalkMessages.Found found) {
    Value value = protocol.localized(from, found.value());
    if (readers.size() > 1 && value.deadline() <= protocol.now()) {
      // It expired on the way, perhaps before some of the readers came.
      begin();
      return;
    }
    HeldCopy copy = null;
    boolean wanted = found.cost() < 0 && token != OFF_RECORD && cache.watcher.wants(key);
    float cost = wanted ? found.travelled() : found.cost();
    if (cost >= 0 && cache.isOpen() && cache.directory.mayKeep(state, found.token())) {
      copy = cache.holdings.keep(state, value, cost);
    }
    if (purpose != Trail.Purpose.PULL) {
      cache.watcher.onFound(key, value, found.travelled());
    }
    if (from == protocol.self()) {
      finish(Read.here(Read.Status.LOCAL_HIT, value, copy, protocol.id()));
      return;
    }
    cache.policy().onLocated(key.hash(), from);
    int level = protocol.tree().shared(protocol.self(), from).level();
    finish(
        new Read(
            Read.Status.PEER_HIT,
            value,
            copy,
            protocol.view().idOf(from),
            level,
            protocol.distance(protocol.self(), from),
            null));
  }

  private void onNotFound(WalkMessages.NotFound reply) {
    switch (reply.why()) {
      case ABSENT -> {
        if (purpose != Trail.Purpose.PULL) {
          cache.watcher.onMiss(key);
        }
        finish(Read.ABSENT);
      }
      case ABSENT_UNSURE -> finish(purpose == Trail.Purpose.LOCKED ? Read.UNANSWERED : Read.ABSENT);
      case UNANSWERED -> finish(Read.UNANSWERED);
      case LOADER_FAILED ->
          finish(
              Read.failed(
                  new CacheLoaderException(
                      "The loader failed on another member: " + reply.detail())));
      case WRONG_HINT -> {
        cache.policy().onLocated(key.hash(), Policy.NOBODY);
        begin();
      }
    }
  }

  private void nextLoader() {
    if (readers.isEmpty()) {
      finish(Read.UNANSWERED);
      return;
    }
    Reader chosen = readers.remove(0);
    loader = chosen;
    List.copyOf(readers).forEach(Reader::onWaiting);
    chosen.onLoad(this);
  }

  @Override
  public void loaded(@Nullable Value value, byte @Nullable [] event) {
    stopLoading();
    if (value == null) {
      releaseWith(WriteMessages.Release.Outcome.LOADED, null, "");
      finish(Read.ABSENT);
      return;
    }
    WalkMessages.LoadGrant granted = Objects.requireNonNull(grant);
    Read unkept = Read.here(Read.Status.LOADED, value, null, protocol.id());
    if (!holdsRight() || overlapsClear() || !cache.isOpen()) {
      finish(unkept);
    } else if (granted.alone()
        && protocol.isServing()
        && cache.directory.mayKeep(state, granted.stops().get(0).token())) {
      keepAlongTheWalk(granted, value, event);
    } else {
      commitUnderRight(
          value,
          written ->
              protocol.events.publish(
                  cache.id(),
                  key,
                  written.failure() == null ? event : null,
                  () ->
                      finish(Read.here(Read.Status.LOADED, value, written.copy(), protocol.id()))));
      deadline = protocol.now() + protocol.timing.read();
    }
  }

  /** No other copy exists or is on its way, and the walk is still on record. */
  private void keepAlongTheWalk(
      WalkMessages.LoadGrant granted, Value value, byte @Nullable [] event) {
    cache.store().catchUp();
    Walk walk =
        Walks.walk(
            key, granted.stops(), Policy.NOBODY, granted.travelled() + value.loadCost(), value);
    cache.watcher.onChange(key, value);
    float[] costs = cache.policy().keepers(walk);
    protocol.walks.place(
        cache.directory, key, granted.stops(), costs, () -> cache.holdings.encoded(value));
    // Listeners were told that the entry exists, so it must.
    float cost =
        costs[0] < 0 && (event != null || cache.watcher.wants(key)) ? walk.cost() : costs[0];
    HeldCopy copy = cost < 0 ? null : cache.holdings.keep(state, value, cost);
    protocol.events.publish(
        cache.id(),
        key,
        event,
        () -> {
          if (copy == null) {
            releaseWith(WriteMessages.Release.Outcome.LOADED, cache.holdings.encoded(value), "");
          }
          finish(Read.here(Read.Status.LOADED, value, copy, protocol.id()));
        });
  }

  @Override
  public void failed(Throwable failure) {
    stopLoading();
    String text = failure.toString();
    releaseWith(
        WriteMessages.Release.Outcome.FAILED,
        null,
        text.substring(0, Math.min(text.length(), MAX_FAILURE_CHARS)));
    finish(Read.failed(failure));
  }

  @Override
  public void abandon() {
    loader = null;
    if (holdsRight()) {
      nextLoader();
    }
  }

  private void stopLoading() {
    readers.add(0, Objects.requireNonNull(loader));
    loader = null;
  }

  private void releaseWith(
      WriteMessages.Release.Outcome outcome, @Nullable Value value, String failure) {
    if (!overlapsClear()) {
      releaseRight(
          new WriteMessages.Release(
              cache.id(), key, id, outcome, value, cache.directory.clears, failure));
    }
  }

  /** The loader is still at work and gets its own value. The others cannot wait for that. */
  @Override
  void onRightLost() {
    if (loader != null) {
      finish(Read.UNANSWERED);
    }
  }

  @Override
  void fail(String why) {
    if (holdsRight()) {
      loseRight(why);
    } else {
      finish(
          purpose == Trail.Purpose.LOCKED ? Read.failed(new CacheException(why)) : Read.UNANSWERED);
    }
  }

  private void finish(Read read) {
    if (!finished) {
      finished = true;
      releaseRight();
      end();
      KeyState.Activity activity = state.activity();
      activity.pins--;
      if (activity.fetch == this) {
        activity.fetch = null;
      }
      cache.directory.settle(state);
    }
    while (!readers.isEmpty()) {
      readers.remove(readers.size() - 1).onRead(read);
    }
  }

  @Override
  long patience() {
    return purpose == Trail.Purpose.LOCKED ? protocol.timing.write() : protocol.timing.read();
  }

  @Override
  long holder() {
    return loader == null ? 0 : loader.caller();
  }

  @Override
  void forEachWaiter(LongConsumer action) {
    readers.forEach(reader -> action.accept(reader.caller()));
  }

  @Override
  void breakCycle(long caller) {
    List<Reader> stuck = readers.stream().filter(reader -> reader.caller() == caller).toList();
    readers.removeAll(stuck);
    stuck.forEach(reader -> reader.onRead(Read.failed(new CacheLoaderException(Cycles.MESSAGE))));
  }
}
