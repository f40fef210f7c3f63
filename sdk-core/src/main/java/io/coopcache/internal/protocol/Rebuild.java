package io.coopcache.internal.protocol;

import io.coopcache.internal.view.ClusterTree;
import io.coopcache.internal.view.MemberInfo;
import io.coopcache.internal.view.View;
import io.coopcache.internal.wire.Message;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Starts a view. First every member greets every other, and learns whether its copies can still be
 * trusted. Then each registers its copies and rights with their new homes and says that it is
 * ready. A member serves once all are. Hits go on meanwhile.
 */
final class Rebuild {
  private enum Phase {
    ABANDONED,
    GREETING,
    REGISTERING,
    WAITING,
    DONE
  }

  private final Protocol protocol;
  private Phase phase = Phase.ABANDONED;
  private int greeted;
  private int seasoned;
  private int ready;
  private boolean forgotten;
  private Iterator<Directory> directories = Collections.emptyIterator();
  private Iterator<KeyState> states = Collections.emptyIterator();
  private long cache;
  private int congested = -1;

  /** The members that took part in all that this one has done. Null until it has done anything. */
  private @Nullable Set<Long> companions;

  Rebuild(Protocol protocol) {
    this.protocol = protocol;
  }

  void onView() {
    phase = Phase.GREETING;
    greeted = 0;
    seasoned = 0;
    ready = 0;
    forgotten = false;
    congested = -1;
    List<GroupMessages.OpenCache> caches = protocol.roster.own();
    View view = protocol.view();
    for (int member = 0; member < view.size(); member++) {
      boolean estranged = hasWorkedWithout(view.idOf(member));
      protocol.send(
          member, new GroupMessages.Hello(estranged, protocol.membership.isSeasoned(), caches));
    }
  }

  private boolean hasWorkedWithout(long member) {
    return companions != null && !companions.contains(member);
  }

  /** Returns whether the message belongs to the rebuild. */
  boolean onMessage(int from, Message message) {
    if (message instanceof GroupMessages.Hello hello) {
      onHello(from, hello);
    } else if (message instanceof GroupMessages.Register register) {
      KeyState state = protocol.directory(register.cache()).state(register.key());
      state.addChild(register.child(), 0);
      state.setOnRecord(protocol.parent(state) != ClusterTree.NO_PARENT);
    } else if (message instanceof GroupMessages.Claim claim) {
      protocol.directory(claim.cache()).state(claim.key()).activity().right =
          new RightId(from, claim.operation());
    } else if (message instanceof GroupMessages.Ready) {
      ready++;
      if (companions != null) {
        companions.add(protocol.view().idOf(from));
      }
    } else {
      return false;
    }
    return true;
  }

  private void onHello(int from, GroupMessages.Hello hello) {
    // The sender may have written while we were apart. In a merge each side says so to the other.
    if (hello.estranged() && !forgotten) {
      forgotten = true;
      protocol.forgetAll();
    }
    protocol.roster.add(from, hello.caches());
    greeted++;
    seasoned += hello.seasoned() ? 1 : 0;
    if (hasHeardAll()) {
      protocol.roster.refresh();
    }
  }

  /** Returns whether it got further. */
  boolean advance() {
    if (phase == Phase.GREETING && hasHeardAll() && protocol.membership.keptPromises(seasoned)) {
      phase = Phase.REGISTERING;
      directories = new ArrayList<>(protocol.directories.values()).iterator();
      states = Collections.emptyIterator();
    } else if (phase == Phase.REGISTERING && registerCopies()) {
      phase = Phase.WAITING;
      becomeReady();
    } else if (phase == Phase.WAITING && ready == protocol.view().size()) {
      phase = Phase.DONE;
    } else {
      return false;
    }
    return true;
  }

  /** Returns false while it waits for a link to drain. */
  private boolean registerCopies() {
    while (congested < 0 || !protocol.membership.links().isCongested(congested)) {
      congested = -1;
      if (states.hasNext()) {
        register(states.next());
      } else if (directories.hasNext()) {
        Directory directory = directories.next();
        cache = directory.id;
        states = directory.states.all().iterator();
      } else {
        return true;
      }
    }
    return false;
  }

  private void register(KeyState state) {
    if (state.copy == null
        && (state.currentActivity() == null || state.activity().expiry == null)) {
      return;
    }
    int child = protocol.self();
    for (int home = protocol.parent(state);
        home != ClusterTree.NO_PARENT;
        home = protocol.tree().parent(home, state.hash())) {
      state.setOnRecord(true);
      protocol.send(home, new GroupMessages.Register(cache, state, child));
      congested = protocol.membership.links().isCongested(home) ? home : congested;
      child = home;
    }
  }

  private void becomeReady() {
    protocol.operations.claimRights();
    // Alone, a member only falls out with the others once it changes something.
    if (protocol.view().size() > 1 && protocol.membership.isLargeEnough()) {
      keepCompanyOfView();
    }
    for (int member = 0; member < protocol.view().size(); member++) {
      protocol.send(member, new GroupMessages.Ready());
    }
  }

  /** This member wrote or kept a value. */
  void onChange() {
    if (protocol.view().size() == 1 && (companions == null || companions.size() > 1)) {
      keepCompanyOfView();
    }
  }

  private void keepCompanyOfView() {
    if (companions == null) {
      companions = new HashSet<>(protocol.view().members().stream().map(MemberInfo::id).toList());
    }
    companions.removeIf(member -> !protocol.view().contains(member));
  }

  void abandon() {
    phase = Phase.ABANDONED;
  }

  boolean isAbandoned() {
    return phase == Phase.ABANDONED;
  }

  boolean hasHeardAll() {
    return greeted == protocol.view().size();
  }

  boolean isDone() {
    return phase == Phase.DONE;
  }
}
