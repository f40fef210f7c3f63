package io.coopcache.hazelcast.internal;

import static io.coopcache.hazelcast.testing.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.hazelcast.config.Config;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.instance.impl.HazelcastInstanceProxy;
import com.hazelcast.instance.impl.Node;
import io.coopcache.hazelcast.testing.Loopback;
import io.coopcache.spi.Transport;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Opens transports and Hazelcast instances for a test, and closes them after it. */
final class Ends implements AfterEachCallback {
  record End(long id, Transport transport, Set<String> heard) {
    void send(End to, String text) {
      transport.send(to.id, text.getBytes(UTF_8));
    }

    void broadcast(String text) {
      transport.broadcast(text.getBytes(UTF_8));
    }
  }

  final Loopback loopback = Loopback.reserve(4);
  private final Deque<Runnable> cleanups = new ConcurrentLinkedDeque<>();

  End own(int index) {
    return with(
        Map.of(
            "coopcache.group", loopback.group(),
            "coopcache.bind", loopback.addresses().get(index),
            "coopcache.members", loopback.members()));
  }

  End on(HazelcastInstance instance) {
    return with(Map.of("coopcache.group", loopback.group(), "hazelcast.instance.itself", instance));
  }

  End on(HazelcastInstance instance, Duration rollCallPeriod) {
    Host host = new ApplicationInstance(instance);
    TopicNames names = new TopicNames(loopback.group());
    return open((id, inbox) -> HazelcastTransport.open(host, names, id, inbox, rollCallPeriod));
  }

  End with(Map<String, Object> settings) {
    return open((id, inbox) -> new HazelcastTransportFactory().open(id, settings, inbox));
  }

  private End open(BiFunction<Long, Consumer<byte[]>, Transport> opener) {
    long id = ThreadLocalRandom.current().nextLong();
    Set<String> heard = ConcurrentHashMap.newKeySet();
    Transport transport = opener.apply(id, message -> heard.add(new String(message, UTF_8)));
    cleanups.push(transport::close);
    return new End(id, transport, heard);
  }

  HazelcastInstance application(int index) {
    return application(loopback.applicationConfig(index));
  }

  HazelcastInstance application(Config config) {
    HazelcastInstance instance = Hazelcast.newHazelcastInstance(config);
    cleanups.push(instance.getLifecycleService()::terminate);
    return instance;
  }

  /** Finds the member that we started on one of the addresses. */
  HazelcastInstance instanceAt(int index) {
    return Hazelcast.getAllHazelcastInstances().stream()
        .filter(instance -> node(instance).getThisAddress().getPort() == loopback.port(index))
        .findAny()
        .orElseThrow();
  }

  static Node node(HazelcastInstance instance) {
    return ((HazelcastInstanceProxy) instance).getOriginal().node;
  }

  /** Sends until all hear all, since any one message may be lost. */
  static void assertAllTalk(End... ends) {
    String round = UUID.randomUUID().toString();
    eventually(
        () -> {
          for (End from : ends) {
            from.broadcast("all " + round + from.id);
            List.of(ends).forEach(to -> from.send(to, "one " + round + from.id));
          }
          for (End from : ends) {
            for (End to : ends) {
              assertThat(to.heard).contains("all " + round + from.id, "one " + round + from.id);
            }
          }
        });
  }

  @Override
  public void afterEach(ExtensionContext context) {
    cleanups.forEach(Runnable::run);
  }
}
