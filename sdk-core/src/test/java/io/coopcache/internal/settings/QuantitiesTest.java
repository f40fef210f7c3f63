package io.coopcache.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "4096|4096",
        "256MB|268435456",
        "' 256 mb '|268435456",
        "256\u00A0MiB|268435456",
        "256Mi|268435456",
        "1.5g|1610612736",
        "1,024 KB|1048576",
        "12 bytes|12"
      })
  void readsSizes(String text, long bytes) {
    assertThat(Sizes.parse(text)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "MB",
        "-1",
        "1,5GB",
        "0,500GB",
        "1.5",
        "1.000",
        "1e3",
        "5 parsecs",
        "9999999TB"
      })
  void refusesWhatIsNoSize(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> Sizes.parse(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"10000", "10,000", "10_000", "10 000", "10k", "0.01M", "１００００"})
  void readsCounts(String text) {
    assertThat(Sizes.parseCount(text)).isEqualTo(10_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"10.000", "10,00", "10MB", "ten"})
  void refusesWhatIsNoCount(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> Sizes.parseCount(text));
  }

  @ParameterizedTest
  @CsvSource({
    "30s,PT30S",
    "pt30s,PT30S",
    "30 Seconds,PT30S",
    "250us,PT0.00025S",
    "250µs,PT0.00025S",
    "1.5h,PT90M",
    "1h30m,PT90M",
    "1h 30min,PT90M",
    "2d,PT48H",
    "P1D,PT24H",
    "0,PT0S"
  })
  void readsTimes(String text, Duration time) {
    assertThat(Durations.parse(text)).isEqualTo(time);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "30", "1h30", "-5s", "PT-5S", "P1M", "1,5s", "5 moons", "999999d", "P999999D"})
  void refusesWhatIsNoTime(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> Durations.parse(text));
  }
}
