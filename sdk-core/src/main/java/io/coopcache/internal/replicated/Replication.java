package io.coopcache.internal.replicated;

import io.coopcache.internal.protocol.Extension;
import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.Protocol;
import io.coopcache.internal.replicated.Messages.Declaration;
import io.coopcache.internal.store.Room;
import io.coopcache.internal.wire.Message;
import io.coopcache.internal.wire.MessageTypes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A member's replicas. Who holds a cache is fixed for the length of a view, so opening or closing
 * one asks for a new view, and is then no different from a member that joins or leaves.
 */
public final class Replication implements Extension {

  private final Protocol protocol;
  private final Map<Long, Replica> open = new LinkedHashMap<>();

  /** Those that were open when this view began. */
  private final Map<Long, Replica> declared = new LinkedHashMap<>();

  private boolean hasDeclared;
  private int declarations;

  public Replication(Protocol protocol) {
    this.protocol = protocol;
  }

  /**
   * Replicates a cache until it is closed. {@code cache} gives locks and events, and must be given
   * no value. {@code onExpired} runs under the member's lock, on each member for itself.
   */
  public Replica open(GroupCache cache, Room room, Consumer<Entry> onExpired) {
    Replica replica = new Replica(protocol, cache, room, onExpired);
    open.put(cache.id(), replica);
    if (hasDeclared) {
      protocol.membership().requestView();
      protocol.send(
          protocol.view().indexOf(protocol.view().id().leader()), new Messages.WantView());
    }
    return replica;
  }

  @Override
  public void onClose(GroupCache cache) {
    Replica replica = open.remove(cache.id());
    if (replica != null) {
      replica.close();
      if (hasDeclared) {
        protocol.membership().requestView();
      }
    }
  }

  @Override
  public void addTypes(MessageTypes types) {
    Messages.addTypes(types);
  }

  @Override
  public void onView() {
    declared.values().forEach(Replica::endView);
    declared.clear();
    hasDeclared = false;
    declarations = 0;
  }

  @Override
  public void onLapse() {
    declared.values().forEach(Replica::endView);
    List.copyOf(open.values()).forEach(Replica::onLapse);
  }

  @Override
  public void onServing() {
    hasDeclared = true;
    declared.putAll(open);
    List<Declaration> own = new ArrayList<>();
    declared.values().forEach(replica -> own.add(replica.beginView().own()));
    for (int member = 0; member < protocol.view().size(); member++) {
      protocol.send(member, new Messages.Declare(own));
    }
  }

  @Override
  public boolean onMessage(int from, Message message) {
    if (message instanceof Messages.OfCache ofCache) {
      Replica replica = declared.get(ofCache.cache());
      if (replica != null) {
        replica.onMessage(from, ofCache);
      }
    } else if (message instanceof Messages.Declare declare) {
      onDeclare(from, declare);
    } else if (message instanceof Messages.WantView) {
      protocol.membership().requestView();
    } else {
      return false;
    }
    return true;
  }

  @Override
  public void tick(long now) {
    if (!open.isEmpty()) {
      for (Replica replica : List.copyOf(open.values())) {
        replica.tick(now);
      }
    }
  }

  private void onDeclare(int from, Messages.Declare declare) {
    for (Declaration declaration : declare.replicas()) {
      Replica replica = declared.get(declaration.cache());
      Exchange exchange = replica == null ? null : replica.exchange();
      if (exchange != null) {
        exchange.onDeclared(from, declaration);
      }
    }
    if (++declarations == protocol.view().size()) {
      for (Replica replica : declared.values()) {
        Exchange exchange = replica.exchange();
        if (exchange != null) {
          exchange.onAllDeclared();
        }
      }
    }
  }
}
