package io.coopcache.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableList;
import io.coopcache.Codec;
import io.coopcache.internal.codec.Samples.Bean;
import io.coopcache.internal.codec.Samples.Colour;
import io.coopcache.internal.codec.Samples.Pair;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.UnaryOperator;
import javax.cache.CacheException;
import org.junit.jupiter.api.Test;

@SuppressWarnings("JavaUtilDate")
class CopierTest {
  private final Copier copier = Samples.VALUES.copier();

  record Tags(List<String> names) {}

  @Test
  void whatCannotChangeIsNotCopied() {
    for (Object value :
        List.of(
            "a",
            1L,
            1.5,
            BigDecimal.TEN,
            ImmutableList.of(1, 2),
            new UUID(1, 2),
            Colour.GREEN,
            Instant.EPOCH.atZone(ZoneId.of("Europe/Paris")),
            new Tags(List.of("a")),
            new Pair(null, Map.of("a", Set.of(new Pair(1, 2)))))) {
      assertThat(copier.copy(value)).isSameAs(value);
    }
  }

  @Test
  void noChangeToAnyPartReachesTheCopy() {
    List<UnaryOperator<Object>> wrappers =
        List.of(
            o -> o,
            List::of,
            o -> new Pair(1, o),
            o -> new Bean(1, 2, o),
            o -> new Object[] {o},
            o -> new ArrayList<>(List.of(o)),
            o -> new HashSet<>(Set.of(o)),
            o -> new HashMap<>(Map.of(1, o)),
            o -> new HashMap<>(Map.of(o, 1)),
            o -> new TreeMap<>(Map.of(1, o)),
            o -> Map.of(1, List.of(o)));
    for (UnaryOperator<Object> wrapper : wrappers) {
      Date date = new Date(1);
      Object copy = copier.copy(wrapper.apply(date));
      date.setTime(2);
      assertThat(copy).isEqualTo(wrapper.apply(new Date(1)));
    }
  }

  @Test
  void mutableHoldersOfImmutablesAreCopied() {
    for (Object value :
        List.of(
            new byte[] {1},
            new String[] {"a"},
            new Timestamp(1),
            new Bean(1, 2, 3),
            new ArrayList<>(List.of(1)),
            new HashMap<>(Map.of(1, 2)),
            new HashSet<>(Set.of(1)),
            Collections.unmodifiableSet(new HashSet<>(Set.of(1))))) {
      assertThat(copier.copy(value)).isEqualTo(value).isNotSameAs(value).hasSameClassAs(value);
    }
  }

  @Test
  void whatCannotBeCopiedIsRefusedByName() {
    assertThatThrownBy(() -> copier.copy(new Object()))
        .isExactlyInstanceOf(CacheException.class)
        .hasMessageContaining("java.lang.Object is not Serializable");
  }

  @Test
  void aRecordKeyNeedNotBeSerializable() {
    List<String> names = new ArrayList<>(List.of("a"));
    Tags copy = Samples.KEYS.copier().copy(new Tags(names));
    names.clear();
    assertThat(copy.names()).containsExactly("a");
  }

  @Test
  void aUsersCodecMakesTheCopies() {
    Codec<ByteBuffer> codec =
        new Codec<>() {
          @Override
          @SuppressWarnings("ByteBufferBackingArray")
          public byte[] encode(ByteBuffer buffer) {
            return buffer.array();
          }

          @Override
          public ByteBuffer decode(byte[] bytes) {
            return ByteBuffer.wrap(bytes);
          }
        };
    byte[] bytes = {1};
    ByteBuffer copy =
        Encoding.ofValues(Samples.ANY_CLASS, codec).copier().copy(ByteBuffer.wrap(bytes));
    bytes[0] = 2;
    assertThat(copy.get(0)).isEqualTo((byte) 1);
  }

  @Test
  void theSizeFollowsTheData() {
    assertThat(copier.sizeOf("")).isEqualTo(1);
    assertThat(copier.sizeOf(new long[100])).isEqualTo(800);
    Bean cyclic = new Bean(1, Map.of("body", new Tags(List.of("x".repeat(10_000)))), null);
    cyclic.second = cyclic;
    assertThat(copier.sizeOf(cyclic)).isBetween(10_000, 10_200);
  }
}
