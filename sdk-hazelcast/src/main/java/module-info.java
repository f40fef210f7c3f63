/** Carries a CoopCache group's messages over Hazelcast. */
// Hazelcast, Spring and Micrometer have no module descriptors, and the last two are optional.
@SuppressWarnings({"requires-automatic", "exports", "module"})
module io.coopcache.hazelcast {
  requires transitive io.coopcache.core;
  requires com.hazelcast.core;
  requires java.se; // Hazelcast uses much of it, and cannot say so itself.
  requires org.slf4j;
  requires static micrometer.core;
  requires static org.jspecify;
  requires static spring.beans;
  requires static spring.boot;
  requires static spring.boot.autoconfigure;
  requires static spring.context;
  requires static spring.context.support;
  requires static spring.core;
  requires static spring.orm;

  exports io.coopcache.micrometer;
  exports io.coopcache.spring;

  opens io.coopcache.spring to
      spring.beans,
      spring.context,
      spring.core;
  opens io.coopcache.spring.internal to
      spring.beans,
      spring.context,
      spring.core;

  provides io.coopcache.spi.TransportFactory with
      io.coopcache.hazelcast.internal.HazelcastTransportFactory;
}
