package io.coopcache.internal.codec;

import static io.coopcache.internal.codec.Samples.VALUES;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coopcache.Codec;
import io.coopcache.internal.codec.Samples.Bean;
import io.coopcache.internal.codec.Samples.Pair;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.cache.CacheException;
import org.junit.jupiter.api.Test;

class ValueEncodingTest {
  private static final ClassLoader LOADER = ValueEncodingTest.class.getClassLoader();

  @Test
  void everyValueDecodesToAnEqualValue() {
    for (Object value : Samples.distinct()) {
      assertThat(VALUES.decode(VALUES.encode(value))).isEqualTo(value).hasSameClassAs(value);
    }
  }

  @Test
  void largeAndSparseCollectionsPassTheLimits() {
    Set<Object> set = new HashSet<>(16, 0.25f);
    Map<Object, Object> map = new HashMap<>(16, 0.25f);
    for (int i = 0; i < 33_000; i++) {
      set.add(Character.toString(0x100 + i));
      map.put(Character.toString(0x100 + i), null);
    }
    for (Object value : List.of(set, map, new Object[100_000], new long[100_000])) {
      assertThat(Objects.deepEquals(VALUES.decode(VALUES.encode(value)), value)).isTrue();
    }
  }

  @Test
  void aRefusalNamesTheClasses() {
    assertThatThrownBy(() -> VALUES.encode(new Pair(1, new Object())))
        .isExactlyInstanceOf(CacheException.class)
        .hasMessageContainingAll("Samples$Pair", "java.lang.Object is not Serializable");
  }

  @Test
  void aValueOverTheLimitIsRefused() {
    byte[] large = new byte[Encoding.MAX_VALUE_BYTES];
    for (Object value : List.of(large, new Pair(large, null))) {
      assertThatThrownBy(() -> VALUES.encode(value))
          .isExactlyInstanceOf(CacheException.class)
          .hasMessageContaining("limit of 16777216 bytes");
    }
  }

  @Test
  void classesComeFromTheManagersLoader() throws IOException {
    URL classes = Samples.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader restarted = new URLClassLoader(new URL[] {classes}, null)) {
      ClassGate gate = new ClassGate(restarted, List.of());
      for (Encoding encoding :
          List.of(Encoding.ofValues(gate, null), Encoding.ofKeys(gate, Object.class, null))) {
        Object decoded = encoding.decode(encoding.encode(new Bean(1, "a", "b")));
        assertThat(decoded.getClass().getClassLoader()).isSameAs(restarted);
      }
    }
  }

  @Test
  void aMissingOrChangedClassIsUndecodable() {
    String text = new String(VALUES.encode(new Bean(1, 2, 3)), ISO_8859_1);
    assertUndecodable(VALUES, text.replace("$Bean", "$Gone").getBytes(ISO_8859_1), "$Gone");
    assertUndecodable(
        VALUES, text.replace("$Bean\0", "$Bean\1").getBytes(ISO_8859_1), "serialVersionUID");
  }

  @Test
  void theAllowListAdmitsOnlyWhatItNames() {
    Object value = new ArrayList<>(List.of(new Pair[] {new Pair(1, 2)}));
    byte[] bytes = VALUES.encode(value);
    for (String pattern :
        List.of(Pair.class.getName(), "io.coopcache.internal.codec.*", "io.coopcache.**")) {
      assertThat(allowing(pattern).decode(bytes)).isEqualTo(value);
    }
    for (String pattern : List.of(Bean.class.getName(), "io.coopcache.*", "io.coop.**")) {
      assertUndecodable(allowing(pattern), bytes, "coopcache.allowed-classes");
    }
  }

  @Test
  void jdkValuesNeedNoPlaceOnTheAllowList() {
    Encoding encoding = allowing("io.coopcache.**");
    for (Object value : Samples.distinct()) {
      assertThat(encoding.decode(encoding.encode(value))).isEqualTo(value);
    }
  }

  @Test
  void anArrayLongerThanItsInputIsRefusedBeforeItIsMade() {
    for (Object empty : List.of(new long[0], new Object[0])) {
      byte[] bytes = VALUES.encode(empty);
      ByteBuffer.wrap(bytes).putInt(bytes.length - 4, 1_000_000);
      assertUndecodable(VALUES, bytes, "arrays");
    }
  }

  @Test
  void nestingBeyondTheLimitIsRefused() {
    Object nested = 0;
    for (int i = 0; i <= GuardedInput.MAX_DEPTH; i++) {
      nested = new Object[] {nested};
    }
    assertUndecodable(VALUES, VALUES.encode(nested), "deep");
  }

  @Test
  void aUsersCodecIsUsedAndItsFailuresAreReported() {
    Codec<byte[]> identity =
        new Codec<>() {
          @Override
          public byte[] encode(byte[] object) {
            return object;
          }

          @Override
          public byte[] decode(byte[] bytes) throws IOException {
            if (bytes.length == 0) {
              throw new IOException("empty");
            }
            return bytes;
          }
        };
    Encoding encoding = Encoding.ofValues(Samples.ANY_CLASS, identity);
    byte[] value = {1, 2};
    assertThat(encoding.encode(value)).isEqualTo(value).isNotSameAs(value);
    assertThat(encoding.decode(value)).isEqualTo(value).isNotSameAs(value);
    assertUndecodable(encoding, new byte[0], "empty");
    assertThatThrownBy(() -> encoding.encode("text"))
        .isExactlyInstanceOf(CacheException.class)
        .hasMessageContaining("java.lang.String");
  }

  private static Encoding allowing(String pattern) {
    return Encoding.ofValues(new ClassGate(LOADER, List.of(pattern)), null);
  }

  private static void assertUndecodable(Encoding encoding, byte[] bytes, String reason) {
    assertThatThrownBy(() -> encoding.decode(bytes))
        .isInstanceOf(UndecodableException.class)
        .hasMessageContaining(reason);
  }
}
