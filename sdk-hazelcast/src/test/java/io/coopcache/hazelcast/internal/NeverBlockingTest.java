package io.coopcache.hazelcast.internal;

import static io.coopcache.hazelcast.internal.Ends.assertAllTalk;
import static io.coopcache.hazelcast.internal.Ends.node;
import static io.coopcache.hazelcast.testing.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.hazelcast.config.Config;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.spi.impl.operationservice.Operation;
import io.coopcache.hazelcast.internal.Ends.End;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A send that waited for a stalled peer would run into the timeout many times over. */
@Timeout(90)
class NeverBlockingTest {
  private static final String SYNC_FREQUENCY = "hazelcast.event.sync.frequency";

  @RegisterExtension final Ends ends = new Ends();
  private final CountDownLatch stall = new CountDownLatch(1);

  @AfterEach
  void resume() {
    stall.countDown();
    System.clearProperty(SYNC_FREQUENCY);
  }

  @Test
  void ourMemberDoesNotWaitForAStalledPeer() {
    System.setProperty(SYNC_FREQUENCY, "10");
    End a = ends.own(0);
    End b = ends.own(1);
    assertAllTalk(a, b);
    stall(ends.instanceAt(1));

    for (int i = 0; i < 1_000; i++) {
      a.send(b, "message " + i);
    }

    // Two, since one of them may be the synchronous one.
    a.send(b, "last");
    a.send(b, "last");
    eventually(() -> assertThat(b.heard()).contains("last"));
  }

  @Test
  void onAnApplicationsInstanceOnlyTheStalledPeersMessagesWait() {
    Config patient = ends.loopback.applicationConfig(0);
    HazelcastInstance instance =
        ends.application(patient.setProperty(PublishGate.SYNC_TIMEOUT, "3600000"));
    HazelcastInstance remote = ends.application(1);
    End a = ends.on(instance);
    End healthy = ends.on(instance);
    End stalled = ends.on(remote);
    assertAllTalk(a, healthy, stalled);
    assertThat(PublishGate.of(instance, instance.getTopic("any")).isOpen()).isTrue();
    stall(remote);

    for (int i = 0; i < 101_000; i++) {
      a.send(stalled, "message");
    }
    a.send(stalled, "last");
    a.send(healthy, "not held up");

    eventually(() -> assertThat(healthy.heard()).contains("not held up"));
    stall.countDown();
    eventually(() -> assertThat(stalled.heard()).contains("last"));
  }

  @Test
  void whatWaitsForASenderIsBounded() {
    HazelcastInstance instance = ends.application(0);
    Queue<Runnable> sender = new ArrayDeque<>();
    AtomicInteger handOffs = new AtomicInteger();
    Route route =
        new Route(
            instance,
            "topic",
            task -> {
              handOffs.incrementAndGet();
              sender.add(task);
            });

    for (int i = 0; i < 100; i++) {
      route.send(new byte[Route.MAX_QUEUED_BYTES / 8]);
    }
    while (!sender.isEmpty()) {
      sender.remove().run();
    }
    assertThat(published(instance)).isEqualTo(8);

    handOffs.set(0);
    route.send(new byte[1]);
    assertThat(published(instance)).isEqualTo(9);
    assertThat(handOffs).hasValue(0);
  }

  private static long published(HazelcastInstance instance) {
    return instance.getTopic("topic").getLocalTopicStats().getPublishOperationCount();
  }

  /** Occupies the threads that would answer a synchronous publish. Heartbeats go on. */
  private void stall(HazelcastInstance instance) {
    var operations = node(instance).getNodeEngine().getOperationService();
    for (int i = 0; i < operations.getGenericThreadCount(); i++) {
      operations.execute(
          new Operation() {
            @Override
            public void run() throws InterruptedException {
              stall.await();
            }

            @Override
            public boolean returnsResponse() {
              return false;
            }
          });
    }
  }
}
