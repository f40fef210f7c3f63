package io.coopcache.hazelcast.group;

import static io.coopcache.hazelcast.testing.Eventually.eventually;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.hazelcast.core.DistributedObject;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.topic.ITopic;
import io.coopcache.hazelcast.testing.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Records every message of a test's group, by listening on its topics. */
final class Wiretap {
  record Heard(String topic, String bytes) {}

  private final List<HazelcastInstance> instances;
  private final List<String> topics = new ArrayList<>();
  private final Queue<Heard> heard = new ConcurrentLinkedQueue<>();
  private final Set<Object> markers = ConcurrentHashMap.newKeySet();

  Wiretap(Group group) {
    instances =
        Hazelcast.getAllHazelcastInstances().stream()
            .filter(each -> each.getConfig().getClusterName().endsWith(group.loopback.group()))
            .toList();
    HazelcastInstance listening = instances.get(0);
    eventually(
        () -> assertThat(listening.getDistributedObjects()).hasSize(group.members().size() + 1));
    for (DistributedObject object : listening.getDistributedObjects()) {
      topics.add(object.getName());
      ITopic<Object> topic = listening.getTopic(object.getName());
      topic.addMessageListener(
          message -> {
            if (message.getMessageObject() instanceof byte[] bytes) {
              heard.add(new Heard(topic.getName(), new String(bytes, ISO_8859_1)));
            } else if (message.getMessageObject() instanceof String marker) {
              markers.add(marker);
            }
          });
    }
  }

  /** Returns all that was sent since the last call. A marker follows it on every path. */
  List<Heard> take() {
    List<Object> sent = new ArrayList<>();
    for (HazelcastInstance instance : instances) {
      for (String topic : topics) {
        String marker = UUID.randomUUID().toString();
        sent.add(marker);
        instance.getTopic(topic).publish(marker);
      }
    }
    eventually(() -> assertThat(markers).containsAll(sent));
    List<Heard> taken = new ArrayList<>();
    for (Heard next = heard.poll(); next != null; next = heard.poll()) {
      taken.add(next);
    }
    return taken;
  }
}
