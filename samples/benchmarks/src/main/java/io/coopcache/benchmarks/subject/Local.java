package io.coopcache.benchmarks.subject;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The contenders within one JVM. All but the maps store by value unless their name says not. */
public enum Local {
  GROUP("CoopCache in a group"),
  ALONE("CoopCache alone"),
  CACHE2K("cache2k"),
  CACHE2K_BY_REFERENCE("cache2k by reference"),
  CAFFEINE("Caffeine"),
  EHCACHE("Ehcache"),
  MAP("ConcurrentHashMap"),
  LEASED_MAP("ConcurrentHashMap and nanoTime");

  private final String label;

  Local(String label) {
    this.label = label;
  }

  public Provider start() {
    return switch (this) {
      case GROUP -> new Ours.WithPeer();
      case ALONE -> new Ours();
      case CACHE2K, CACHE2K_BY_REFERENCE -> new Peers.Cache2k(this == CACHE2K);
      case CAFFEINE -> new Peers.Caffeine();
      case EHCACHE -> new Peers.Ehcache();
      case MAP, LEASED_MAP -> new Maps(this == LEASED_MAP);
    };
  }

  @Override
  public String toString() {
    return label;
  }

  private record Maps(boolean leased) implements Provider {
    @Override
    public <V> Subject<V> create(String name, Class<V> valueType, int maxEntries) {
      Map<Long, V> map = new ConcurrentHashMap<>();
      return leased ? new MapSubject.Leased<>(map) : new MapSubject<>(map);
    }
  }
}
