/** Carries a CoopCache group's messages over Hazelcast. */
@SuppressWarnings("requires-automatic") // Hazelcast has no module descriptor.
module io.coopcache.hazelcast {
  requires transitive io.coopcache.core;
  requires com.hazelcast.core;
  requires java.logging;
  requires org.slf4j;
  requires static org.jspecify;

  provides io.coopcache.spi.TransportFactory with
      io.coopcache.hazelcast.internal.HazelcastTransportFactory;
}
