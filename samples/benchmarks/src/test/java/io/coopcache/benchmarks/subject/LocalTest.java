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
      Subject<byte[]> cache = provider.create("copied", byte[].class, 10);
      cache.put(1L, new byte[] {1});
      cache.get(1L)[0] = 2;

      assertThat(cache.get(1L)).containsExactly(contender.name().endsWith("BY_REFERENCE") ? 2 : 1);
    }
  }
}
