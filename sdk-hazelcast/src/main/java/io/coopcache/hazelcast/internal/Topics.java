package io.coopcache.hazelcast.internal;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.DistributedObject;
import com.hazelcast.core.DistributedObjectEvent;
import com.hazelcast.core.DistributedObjectListener;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceNotActiveException;
import com.hazelcast.core.LifecycleEvent;
import com.hazelcast.topic.ITopic;
import com.hazelcast.topic.Message;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * One member's topics on one Hazelcast instance: its inbox, the group's broadcast topic, and the
 * routes to the others. A byte array is a message for the protocol; a long answers the roll.
 */
final class Topics {
  /** Far above any group's size. Messages to further members are dropped. */
  private static final int MAX_ROUTES = 4_096;

  private static final String ZONE_ATTRIBUTE = "hazelcast.partition.group.zone";

  private final HazelcastInstance instance;
  private final TopicNames names;
  private final long self;
  private final Consumer<byte[]> receiver;
  private final Executor senders;
  private final Route everyone;
  private final Map<Long, Route> routes = new ConcurrentHashMap<>();
  private final RollCall rollCall = new RollCall();
  private final List<Runnable> cancellations = new CopyOnWriteArrayList<>();
  private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
  private final AtomicBoolean subscriptionsInDoubt = new AtomicBoolean();
  private volatile boolean closed;

  private record Subscription(ITopic<Object> topic, UUID id) {}

  Topics(
      HazelcastInstance instance,
      TopicNames names,
      long self,
      Consumer<byte[]> receiver,
      Executor senders) {
    this.instance = instance;
    this.names = names;
    this.self = self;
    this.receiver = receiver;
    this.senders = senders;
    this.everyone = new Route(instance, names.broadcast(), senders);
  }

  static boolean isRunning(HazelcastInstance instance) {
    try {
      return instance.getLifecycleService().isRunning();
    } catch (HazelcastInstanceNotActiveException e) {
      return false;
    }
  }

  boolean isRunning() {
    return isRunning(instance);
  }

  /** Starts receiving. Blocks until every Hazelcast member knows of our listeners. */
  void open() {
    UUID merges = instance.getLifecycleService().addLifecycleListener(this::onLifecycle);
    cancellations.add(() -> instance.getLifecycleService().removeLifecycleListener(merges));
    UUID destructions = instance.addDistributedObjectListener(new DestructionListener());
    cancellations.add(() -> instance.removeDistributedObjectListener(destructions));
    subscribe();
  }

  void send(long member, byte[] message) {
    Route route = routes.get(member);
    if (route == null) {
      if (routes.size() >= MAX_ROUTES) {
        return;
      }
      route = routes.computeIfAbsent(member, id -> new Route(instance, names.inbox(id), senders));
    }
    route.send(message);
  }

  void broadcast(byte[] message) {
    everyone.send(message);
  }

  void forget(long member) {
    routes.remove(member);
  }

  void answerRoll() {
    everyone.send(self);
  }

  boolean mayHavePeers() {
    // An inbox made on another instance reaches this one a little after that instance has joined.
    return instance.getCluster().getMembers().size() > 1
        || !(instance.getLocalEndpoint() instanceof Member)
        || !otherInboxOwners().isEmpty();
  }

  Optional<String> zone() {
    return instance.getLocalEndpoint() instanceof Member local
        ? Optional.ofNullable(local.getAttribute(ZONE_ATTRIBUTE)).filter(zone -> !zone.isBlank())
        : Optional.empty();
  }

  /** Subscribes again after a merge, or after someone destroyed one of our topics. May block. */
  void renewIfInDoubt() {
    if (!subscriptionsInDoubt.getAndSet(false)) {
      return;
    }
    try {
      List<Subscription> old = List.copyOf(subscriptions);
      subscribe();
      old.forEach(this::unsubscribe);
    } catch (RuntimeException e) {
      subscriptionsInDoubt.set(true);
      throw e;
    }
  }

  /** Ends a round of the roll call, and frees the inboxes of those long absent. May block. */
  void sweep() {
    Set<Long> owners = otherInboxOwners();
    routes.keySet().stream().filter(member -> member != self).forEach(owners::add);
    for (long absent : rollCall.endRound(owners)) {
      forget(absent);
      instance.getTopic(names.inbox(absent)).destroy();
    }
  }

  void stopReceiving() {
    closed = true;
  }

  /**
   * Removes all that is ours from the instance. Destroying the inbox is a call to every member that
   * queues behind our last messages, so those have arrived when this returns. May block.
   */
  void close() {
    stopReceiving();
    cancellations.forEach(Runnable::run);
    subscriptions.forEach(this::unsubscribe);
    instance.getTopic(names.inbox(self)).destroy();
  }

  private void subscribe() {
    for (String name : List.of(names.inbox(self), names.broadcast())) {
      ITopic<Object> topic = instance.getTopic(name);
      subscriptions.add(new Subscription(topic, topic.addMessageListener(this::onMessage)));
    }
  }

  private void unsubscribe(Subscription subscription) {
    subscriptions.remove(subscription);
    subscription.topic().removeMessageListener(subscription.id());
  }

  private Set<Long> otherInboxOwners() {
    Set<Long> owners = new HashSet<>();
    for (DistributedObject object : instance.getDistributedObjects()) {
      if (object instanceof ITopic<?>) {
        names.ownerOf(object.getName()).ifPresent(owners::add);
      }
    }
    owners.remove(self);
    return owners;
  }

  private void onMessage(Message<Object> message) {
    Object content = message.getMessageObject();
    if (content instanceof byte[] bytes && !closed) {
      receiver.accept(bytes);
    } else if (content instanceof Long member) {
      rollCall.present(member);
    }
  }

  private void onLifecycle(LifecycleEvent event) {
    if (event.getState() == LifecycleEvent.LifecycleState.MERGED) {
      subscriptionsInDoubt.set(true);
    }
  }

  private final class DestructionListener implements DistributedObjectListener {
    @Override
    public void distributedObjectCreated(DistributedObjectEvent event) {}

    @Override
    public void distributedObjectDestroyed(DistributedObjectEvent event) {
      Object name = event.getObjectName();
      if (name.equals(names.inbox(self)) || name.equals(names.broadcast())) {
        subscriptionsInDoubt.set(true);
      }
    }
  }
}
