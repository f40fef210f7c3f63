package io.coopcache.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hashing;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KeyTest {
  @Test
  void shortAndLongKeysKeepTheirBytesAndHashAlike() {
    var random = new Random(1);
    for (int i = 0; i < 5_000; i++) {
      byte[] bytes = new byte[i % 11];
      random.nextBytes(bytes);
      Key key = new Key(bytes.clone());

      assertThat(key.bytes()).isEqualTo(bytes);
      assertThat(key.length()).isEqualTo(bytes.length);
      assertThat(key.hash()).isEqualTo(Hashing.farmHashFingerprint64().hashBytes(bytes).asLong());
      assertThat(key)
          .isEqualTo(new Key(bytes))
          .isNotEqualTo(new Key(Arrays.copyOf(bytes, bytes.length + 1)));
    }
  }
}
