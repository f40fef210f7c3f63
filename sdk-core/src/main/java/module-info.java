/** The CoopCache provider: store, protocol, policies and planner. */
module io.coopcache.core {
  requires transitive io.coopcache.api;
  requires com.google.common;
  requires java.management;
  requires org.slf4j;
  requires static org.jspecify;

  exports io.coopcache.jcache;

  uses io.coopcache.spi.TransportFactory;

  provides javax.cache.spi.CachingProvider with
      io.coopcache.jcache.CoopCachingProvider;
}
