package io.coopcache.hazelcast.internal;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.spi.impl.eventservice.impl.EventServiceImpl;
import com.hazelcast.spi.impl.eventservice.impl.EventServiceSegment;
import com.hazelcast.topic.ITopic;
import com.hazelcast.topic.impl.TopicProxy;
import com.hazelcast.topic.impl.TopicService;
import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.LoggerFactory;

/**
 * Tells whether a publish made now returns at once.
 *
 * <p>Hazelcast counts the messages that an instance sends on all its topics, and makes every
 * 100,000th wait for its receiver, by default for five seconds. Our own member sets that wait to
 * zero. On an application's instance we watch the count instead. It has no public accessor, so
 * where it cannot be read the gate stays shut, which costs a thread hand-off and nothing else.
 */
@FunctionalInterface
interface PublishGate {
  String SYNC_TIMEOUT = "hazelcast.event.sync.timeout.millis";

  /** Messages that other threads may send between our look at the count and our publish. */
  int MARGIN = 2_000;

  boolean isOpen();

  static PublishGate of(HazelcastInstance instance, ITopic<?> topic) {
    try {
      if (topic.getClass() != TopicProxy.class) {
        return () -> false; // A client's topic, or one with global order, waits on every publish.
      }
      if ("0".equals(instance.getConfig().getProperty(SYNC_TIMEOUT))) {
        return () -> true;
      }
      var events = (EventServiceImpl) ((TopicProxy<?>) topic).getNodeEngine().getEventService();
      EventServiceSegment<?> topics = events.getSegment(TopicService.SERVICE_NAME, true);
      AtomicLong sent = (AtomicLong) read(topics, "totalPublishes");
      int period = (Integer) read(events, "eventSyncFrequency");
      return () -> period - sent.get() % period > MARGIN;
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      LoggerFactory.getLogger(PublishGate.class).debug("Sending from a thread of our own", e);
      return () -> false;
    }
  }

  private static Object read(Object owner, String name) throws ReflectiveOperationException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field.get(owner);
  }
}
