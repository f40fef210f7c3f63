package io.coopcache.benchmarks.subject;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A comparison is fair only if each contender really does what its name says. */
class LocalTest {
  @ParameterizedTest
  @EnumSource(
      names = {"MAP", "LEASED_MAP"},
      mode = EnumSource.Mode.EXCLUDE)
  void storesByValueUnlessNamedOtherwise(Local contender) {
    try (Provider provider = contender.start()) {
      Subject<StringBuilder> cache = provider.create("copied", StringBuilder.class, 10);
      cache.put(1L, new StringBuilder("put"));
      cache.get(1L).append(" and changed");

      assertThat(cache.get(1L))
          .hasToString(contender == Local.CACHE2K_BY_REFERENCE ? "put and changed" : "put");
    }
  }
}
