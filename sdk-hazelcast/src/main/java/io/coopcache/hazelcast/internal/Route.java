package io.coopcache.hazelcast.internal;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.topic.ITopic;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The way to one topic. The caller's thread publishes whenever that cannot block. Otherwise the
 * message waits for a sender thread, in a queue per topic so that a frozen member delays no other.
 */
final class Route {
  /** Once this much is waiting, further messages are dropped. */
  static final int MAX_QUEUED_BYTES = 8 << 20;

  private static final int BYTES_PER_MESSAGE = 32;
  private static final Logger LOG = LoggerFactory.getLogger(Route.class);

  private record Target(ITopic<Object> topic, PublishGate gate) {}

  private final HazelcastInstance instance;
  private final String name;
  private final Executor senders;
  private volatile @Nullable Target target;

  // Guarded by this, which is never held during a call to Hazelcast.
  private final Queue<Object> queue = new ArrayDeque<>();
  private long queuedBytes;
  private volatile boolean draining;

  Route(HazelcastInstance instance, String name, Executor senders) {
    this.instance = instance;
    this.name = name;
    this.senders = senders;
  }

  void send(Object message) {
    Target known = target;
    if (known != null && !draining && known.gate().isOpen()) {
      publish(message);
    } else if (enqueue(message)) {
      try {
        senders.execute(this::drain);
      } catch (RejectedExecutionException e) {
        LOG.trace("Closed, so nothing more goes to {}", name, e);
      }
    }
  }

  /** Returns whether a sender thread has to be started. */
  private synchronized boolean enqueue(Object message) {
    if (queuedBytes >= MAX_QUEUED_BYTES) {
      return false;
    }
    queue.add(message);
    queuedBytes += weigh(message);
    boolean idle = !draining;
    draining = true;
    return idle;
  }

  private synchronized @Nullable Object dequeue() {
    Object message = queue.poll();
    if (message == null) {
      draining = false;
    } else {
      queuedBytes -= weigh(message);
    }
    return message;
  }

  private void drain() {
    Object message = dequeue();
    if (message == null) {
      return;
    }
    try {
      publish(message);
    } finally {
      resume();
    }
  }

  /** Goes to the back of the line, so that busy routes cannot keep the threads from the rest. */
  private void resume() {
    try {
      senders.execute(this::drain);
    } catch (RejectedExecutionException closing) {
      for (Object message = dequeue(); message != null; message = dequeue()) {
        if (Thread.currentThread().isInterrupted()) {
          return;
        }
        publish(message);
      }
    }
  }

  private void publish(Object message) {
    try {
      Target known = target;
      if (known == null) {
        ITopic<Object> topic = instance.getTopic(name);
        known = new Target(topic, PublishGate.of(instance, topic));
        target = known;
      }
      known.topic().publish(message);
    } catch (RuntimeException e) {
      // The instance is stopping or merging. To the protocol this is one more lost message.
      LOG.debug("Lost a message to {}", name, e);
    }
  }

  private static long weigh(Object message) {
    return BYTES_PER_MESSAGE + (message instanceof byte[] bytes ? (long) bytes.length : 0);
  }
}
