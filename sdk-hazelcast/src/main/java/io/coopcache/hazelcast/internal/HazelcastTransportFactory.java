package io.coopcache.hazelcast.internal;

import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import io.coopcache.spi.Transport;
import io.coopcache.spi.TransportFactory;
import java.util.Map;
import java.util.function.Consumer;
import javax.cache.CacheException;

/** Opens transports on the application's Hazelcast instance, or else on a member of our own. */
public final class HazelcastTransportFactory implements TransportFactory {
  private static final String GROUP = "coopcache.group";
  private static final String INSTANCE_NAME = "coopcache.hazelcast-instance";
  private static final String INSTANCE_ITSELF = "hazelcast.instance.itself";

  /** Called by {@link java.util.ServiceLoader}. */
  public HazelcastTransportFactory() {}

  @Override
  public Transport open(long member, Map<String, Object> settings, Consumer<byte[]> receiver) {
    Object group = settings.get(GROUP);
    if (group == null) {
      throw new CacheException(GROUP + " is not set");
    }
    Host host = host(group.toString(), settings);
    return HazelcastTransport.open(host, new TopicNames(group.toString()), member, receiver);
  }

  private static Host host(String group, Map<String, Object> settings) {
    Object name = settings.get(INSTANCE_NAME);
    if (name != null) {
      return new ApplicationInstance(named(name.toString()));
    }
    Object itself = settings.get(INSTANCE_ITSELF);
    if (itself == null) {
      return new OwnMember(group, Addresses.from(settings));
    }
    if (itself instanceof HazelcastInstance instance) {
      return new ApplicationInstance(instance);
    }
    throw new CacheException(
        INSTANCE_ITSELF + " must be a HazelcastInstance, not a " + itself.getClass().getName());
  }

  private static HazelcastInstance named(String name) {
    HazelcastInstance instance = Hazelcast.getHazelcastInstanceByName(name);
    if (instance == null) {
      throw new CacheException(
          "%s is '%s', but no Hazelcast instance of that name runs in this JVM. Running: %s"
              .formatted(
                  INSTANCE_NAME,
                  name,
                  Hazelcast.getAllHazelcastInstances().stream()
                      .map(HazelcastInstance::getName)
                      .sorted()
                      .toList()));
    }
    return instance;
  }
}
