/** The types that an application using CoopCache compiles against. */
@SuppressWarnings("requires-transitive-automatic") // cache-api has no module descriptor.
module io.coopcache.api {
  requires transitive cache.api;
  requires static org.jspecify;

  exports io.coopcache;
  exports io.coopcache.spi;
}
