package io.coopcache.hazelcast.tck;

import static org.assertj.core.api.Assertions.assertThat;

import javax.cache.Cache;
import javax.cache.CacheManager;
import javax.cache.Caching;
import javax.cache.configuration.MutableConfiguration;
import org.junit.jupiter.api.Test;

/** Runs beside the TCK, which would pass just as well if its caches were alone. */
class TckGroupCheck {
  @Test
  void aCacheMadeAsTheTckMakesItIsSharedWithTwoOtherMembers() {
    assertThat(TckGroup.companions).hasSize(2);
    try (CacheManager manager = Caching.getCachingProvider().getCacheManager()) {
      Cache<Long, String> cache = manager.createCache("shared", new MutableConfiguration<>());
      for (CacheManager companion : TckGroup.companions) {
        try (Cache<Long, String> other =
            companion.createCache("shared", new MutableConfiguration<Long, String>())) {
          cache.put(1L, "from the TCK's member");
          assertThat(other.getAndPut(1L, "from a companion")).isEqualTo("from the TCK's member");
          assertThat(cache.get(1L)).isEqualTo("from a companion");
        }
      }
    }
  }
}
