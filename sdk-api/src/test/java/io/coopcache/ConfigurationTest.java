package io.coopcache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class ConfigurationTest {
  @Test
  void aCopyKeepsTheSettingsAndThenGoesItsOwnWay() {
    var original =
        new CoopCacheConfiguration<Long, String>()
            .setTypes(Long.class, String.class)
            .setMaxEntries(1)
            .setMaxBytes(2)
            .setTtl(Duration.ofSeconds(3))
            .setPolicy(CachePolicy.LRU)
            .setPlanner(CachePlanner.OFF);
    var copy = new CoopCacheConfiguration<>(original);
    assertThat(copy).isEqualTo(original).hasSameHashCodeAs(original);
    assertThat(copy.setMaxEntries(5)).isNotEqualTo(original);
    assertThat(original.getMaxEntries()).contains(1L);
  }

  @Test
  void limitsMustBePositive() {
    var configuration = new CoopCacheConfiguration<>();
    assertThatIllegalArgumentException().isThrownBy(() -> configuration.setMaxEntries(0));
    assertThatIllegalArgumentException().isThrownBy(() -> configuration.setMaxBytes(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> configuration.setTtl(Duration.ZERO));
  }

  @Test
  void aGroupConfigurationNeverShowsItsSecret() {
    GroupConfiguration group = new GroupConfiguration("shop").setSecrets("hunter2");
    assertThat(group.toString()).contains("shop").doesNotContain("hunter2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> group.setSecrets("hunter2,3"))
        .withMessageNotContaining("hunter2");
  }
}
