package io.coopcache.internal.protocol;

import io.coopcache.internal.membership.MemberConfig;
import io.coopcache.internal.membership.Membership;
import io.coopcache.internal.membership.Outlet;
import io.coopcache.internal.membership.Timing;
import io.coopcache.internal.policy.Policy;
import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import io.coopcache.internal.view.ClusterTree;
import io.coopcache.internal.view.View;
import io.coopcache.internal.wire.Message;
import io.coopcache.internal.wire.MessageTypes;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One member's part in keeping copies coherent.
 *
 * <p>All copies of a key hold one value at any time: a write invalidates every copy before the
 * writer makes the first new one. So values need no versions, and the directory can be rebuilt from
 * whatever the holders have. A write takes effect at the writer, so its outcome is never in doubt
 * and it can safely be begun again in the next view.
 *
 * <p>Within a view the links deliver each message once and in order. The races left are between
 * different links, which tokens guard ({@link Directory#mayKeep}), and between the two directions
 * of one link, which stamps guard ({@link KeyState#crossed}).
 *
 * <p>Confined to whoever holds the member's lock. After any calls, {@link #flush} ends the step.
 */
public final class Protocol {
  /** Bounds what waits for this member to serve. Past it, the member asks for a new view. */
  private static final int MAX_HELD_MESSAGES = 500_000;

  private static final Logger log = LoggerFactory.getLogger(Protocol.class);

  final Membership membership;
  final Timing timing;
  final Operations operations = new Operations(this);
  final Notices notices = new Notices(this);
  final Roster roster = new Roster(this);
  final Rebuild rebuild = new Rebuild(this);
  final Walks walks = new Walks(this);
  final Writes writes = new Writes(this);
  final HandOffs handOffs = new HandOffs(this);
  final Events events = new Events(this);
  final Debts debts = new Debts(this);
  final Cycles cycles = new Cycles(this);
  final Dispatcher dispatcher = new Dispatcher(this);
  final List<Extension> extensions = new ArrayList<>();
  final Map<Long, Directory> directories = new LinkedHashMap<>();

  private final long id;
  private final LongSupplier clock;
  private final ArrayDeque<Runnable> steps = new ArrayDeque<>();
  private final ArrayDeque<Incoming> inbox = new ArrayDeque<>();
  private Consumer<Throwable> onBug =
      bug -> log.error("Dropping this member's copies after an unexpected error", bug);
  private @Nullable Throwable bug;

  /** The directory last asked for, which most messages ask for again. */
  private @Nullable Directory latest;

  private boolean begun;
  private long servedAt;
  private long token;

  private record Incoming(int from, Message message) {}

  public Protocol(MemberConfig config, LongSupplier clock, Outlet outlet) {
    this.id = config.info().id();
    this.timing = config.timing();
    this.clock = clock;
    membership = new Membership(config, clock, outlet, new MembershipListener());
  }

  public static void addTypes(MessageTypes types) {
    WalkMessages.addTypes(types);
    WriteMessages.addTypes(types);
    GroupMessages.addTypes(types);
    HandOffMessages.addTypes(types);
  }

  public void extend(Extension extension) {
    extensions.add(extension);
  }

  /** Replaces the logging of a step that threw. Simulations let it fail the run. */
  public void onBug(Consumer<Throwable> handler) {
    onBug = handler;
  }

  public GroupCache open(String name, Room room, Policy policy, CacheObserver observer) {
    return open(name, room, policy, observer, false);
  }

  /**
   * A {@code replicated} cache keeps its values in an extension, and uses only locks and events.
   */
  public GroupCache open(
      String name, Room room, Policy policy, CacheObserver observer, boolean replicated) {
    Directory directory = directory(new Key(name.getBytes(StandardCharsets.UTF_8)).hash());
    if (directory.cache != null) {
      throw new IllegalStateException("Cache " + name + " is open already");
    }
    if (roster.disagrees(directory.id, replicated)) {
      throw new CacheException("Cannot open cache '" + name + "': " + GroupCache.DISPUTED);
    }
    GroupCache cache = new GroupCache(this, directory, name, room, policy, observer);
    cache.replicated = replicated;
    directory.cache = cache;
    roster.announce(unused -> {});
    if (self() >= 0) {
      policy.onView(cache.neighbours);
    }
    extensions.forEach(extension -> extension.onOpen(cache));
    return cache;
  }

  void close(GroupCache cache) {
    if (cache.isOpen()) {
      extensions.forEach(extension -> extension.onClose(cache));
      for (KeyState state : cache.directory.states.all()) {
        cache.discard(state);
      }
      cache.directory.cache = null;
      roster.onClose(cache.id());
      roster.announce(unused -> {});
    }
  }

  public void tick() {
    long now = now();
    if (isServing()) {
      servedAt = now;
      writes.tick(now);
      cycles.tick(now);
      debts.pay();
      roster.tick();
    }
    operations.tick(now);
    for (Directory directory : directories.values()) {
      if (directory.cache != null) {
        directory.cache.holdings.tick();
      }
    }
    extensions.forEach(extension -> extension.tick(now));
  }

  /** Waits, within a time limit, until no writer of this member's can leave an old value behind. */
  public void finishWrites(Runnable done) {
    new Parting(this, done).start();
  }

  /** Leaves the group at once, and fails what is under way. */
  public void leave() {
    membership.leave();
    operations.close();
  }

  /** Does all that can be done now, and sends what that gave rise to. */
  public void flush() {
    for (boolean more = true; more; ) {
      if (bug != null) {
        startAfresh(bug);
      }
      try {
        more = step();
      } catch (RuntimeException | Error e) {
        bug = e;
      }
    }
    notices.flush();
    membership.links().flush();
  }

  private boolean step() {
    if (!steps.isEmpty()) {
      steps.remove().run();
    } else if (!rebuild.isDone()) {
      return rebuild.advance();
    } else if ((begun && inbox.isEmpty()) || !isLeased()) {
      return false;
    } else if (!begun) {
      begun = true;
      for (Directory directory : directories.values()) {
        if (directory.cache != null) {
          directory.cache.policy().onView(directory.cache.neighbours);
        }
      }
      operations.beginAll();
      extensions.forEach(Extension::onServing);
    } else {
      Incoming next = inbox.remove();
      dispatcher.dispatch(next.from, next.message);
    }
    return true;
  }

  /** A step threw halfway, perhaps for want of memory. The next flush makes up for it. */
  public void onFailedStep(Throwable cause) {
    bug = cause;
  }

  /** We live in someone else's application, and a cache may always be empty. */
  private void startAfresh(Throwable cause) {
    awaitNextView();
    forgetAll();
    bug = null;
    onBug.accept(cause);
  }

  /** With a message gone, the rest of this view's must not be handled. */
  private void awaitNextView() {
    inbox.clear();
    rebuild.abandon();
    begun = false;
    membership.requestView();
  }

  void forgetAll() {
    directories.values().forEach(Directory::retireAll);
    operations.voidRights();
    extensions.forEach(Extension::onLapse);
  }

  /** Whether any member is known to have this cache open. */
  public boolean isOpenAnywhere(long cache) {
    return roster.isOpenAnywhere(cache);
  }

  /** Whether the view has been rebuilt, whatever the lease. */
  public boolean hasJoined() {
    return rebuild.isDone();
  }

  /** Whether operations go ahead now. Otherwise they wait, and so do messages. */
  public boolean isServing() {
    return begun && isLeased();
  }

  private boolean isLeased() {
    return membership.lease().isCurrent(now(), view().id());
  }

  /** Whether operations have been begun in this view. */
  boolean hasBegun() {
    return begun;
  }

  /** Whether a read would wait in vain. */
  boolean isOutOfService() {
    return !isServing() && (now() - servedAt > timing.read() || !membership.isLargeEnough());
  }

  /** Sends within the current view, also to this member itself. */
  public void send(int to, Message message) {
    if (to == self()) {
      accept(to, message);
    } else {
      membership.links().send(to, message);
      notices.onSend(to, message);
    }
  }

  private void accept(int from, Message message) {
    if (rebuild.onMessage(from, message)) {
      return;
    }
    if (inbox.size() == MAX_HELD_MESSAGES && !isServing()) {
      awaitNextView();
    } else if (!rebuild.isAbandoned()) {
      inbox.add(new Incoming(from, message));
    }
  }

  /** Runs once the current handler has returned, in this same step. */
  public void later(Runnable step) {
    steps.add(step);
  }

  Directory directory(long cache) {
    if (latest == null || latest.id != cache) {
      latest = directories.computeIfAbsent(cache, id -> new Directory(this, id));
    }
    return latest;
  }

  /** The token of something that starts now. */
  long token() {
    return token;
  }

  /** Higher than any token taken so far. Also serves for stamps. */
  long newToken() {
    return ++token;
  }

  /** The value with its deadline on this member's clock, never later than the sender meant. */
  public Value localized(int from, Value value) {
    return value.deadline() == Copy.NEVER
        ? value
        : value.withDeadline(membership.toLocal(from, value.deadline()));
  }

  /** The round trip in milliseconds. */
  public float distance(int a, int b) {
    return a == b ? 0 : membership.distances().at(tree().shared(a, b).level());
  }

  int parent(Key key) {
    return tree().parent(self(), key.hash());
  }

  /** When {@link #flush} has notices to send even if nothing else happens. */
  public long flushDue() {
    return notices.due();
  }

  public Membership membership() {
    return membership;
  }

  public Timing timing() {
    return timing;
  }

  public View view() {
    return membership.view();
  }

  public ClusterTree tree() {
    return membership.tree();
  }

  /** This member's index in the view. */
  public int self() {
    return membership.self();
  }

  public long id() {
    return id;
  }

  public long now() {
    return clock.getAsLong();
  }

  private final class MembershipListener implements Membership.Listener {
    @Override
    public void onView() {
      if (begun || servedAt == 0) {
        servedAt = Math.max(servedAt, now() - timing.read() / 2);
      }
      begun = false;
      inbox.clear();
      notices.onView();
      roster.onView();
      writes.onView();
      events.onView();
      operations.onView();
      for (Directory directory : directories.values()) {
        directory.onView();
        if (directory.cache != null) {
          directory.cache.neighbours.onView();
        }
      }
      directories
          .values()
          .removeIf(directory -> directory.cache == null && directory.states.isEmpty());
      latest = null;
      extensions.forEach(Extension::onView);
      rebuild.onView();
    }

    @Override
    public void onLapse() {
      forgetAll();
    }

    @Override
    public void onMessage(int from, Message message) {
      accept(from, message);
    }
  }
}
