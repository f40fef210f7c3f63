package io.coopcache.internal.codec;

import static io.coopcache.internal.codec.Samples.KEYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import io.coopcache.internal.codec.Samples.Bean;
import io.coopcache.internal.codec.Samples.Colour;
import io.coopcache.internal.codec.Samples.Custom;
import io.coopcache.internal.codec.Samples.Pair;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BinaryOperator;
import javax.cache.CacheException;
import org.junit.jupiter.api.Test;

@SuppressWarnings("JavaUtilDate")
class KeyEncodingTest {
  private static final List<BinaryOperator<Object>> WRAPPERS =
      List.of(
          (a, b) -> a, Pair::new, Custom::new, (a, b) -> new Bean(1, a, b), (a, b) -> Map.of(a, b));

  @Test
  void everyKeyDecodesToAnEqualKeyWithTheSameBytes() {
    for (BinaryOperator<Object> wrapper : WRAPPERS) {
      for (Object part : Samples.distinct()) {
        Object key = wrapper.apply(part, "other");
        Object decoded = KEYS.decode(KEYS.encode(key));
        assertThat(decoded).isEqualTo(key).hasSameHashCodeAs(key);
        assertThat(KEYS.encode(decoded)).as("%s", part).isEqualTo(KEYS.encode(key));
      }
    }
  }

  @Test
  void unequalKeysNeverShareBytes() {
    for (BinaryOperator<Object> wrapper : WRAPPERS) {
      assertThat(Samples.distinct().stream().map(part -> hex(wrapper.apply(part, 0))))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void itDoesNotMatterWhetherEqualPartsAreOneObject() {
    for (BinaryOperator<Object> wrapper : WRAPPERS) {
      for (Object part : Samples.distinct()) {
        Object twin = Samples.VALUES.decode(Samples.VALUES.encode(part));
        assertThat(hex(wrapper.apply(part, twin)))
            .as("%s", part)
            .isEqualTo(hex(wrapper.apply(part, part)));
      }
    }
  }

  @Test
  void theOrderAndClassOfACollectionDoNotMatter() {
    List<Colour> backwards = List.of(Colour.GREEN, Colour.RED);
    assertOneKey(
        backwards,
        new ArrayList<>(backwards),
        ImmutableList.copyOf(backwards),
        Collections.unmodifiableList(new ArrayList<>(backwards)));
    assertOneKey(
        EnumSet.allOf(Colour.class),
        Set.copyOf(backwards),
        new LinkedHashSet<>(backwards),
        new TreeSet<>(backwards),
        ImmutableSet.copyOf(backwards));
    Map<Colour, Integer> map = ImmutableMap.of(Colour.GREEN, 1, Colour.RED, 2);
    assertOneKey(map, Map.copyOf(map), new HashMap<>(map), new TreeMap<>(map), new EnumMap<>(map));
    assertOneKey(new Date(5), new java.sql.Date(5));
  }

  record Narrow(
      SortedSet<String> sorted,
      EnumSet<Colour> colours,
      EnumMap<Colour, Long> counts,
      ImmutableList<ImmutableSet<Long>> nested,
      ConcurrentMap<String, Long> map,
      Optional<java.sql.Date> day) {}

  @Test
  void decodedPartsHaveTheTypesThatAreDeclared() {
    Narrow key =
        new Narrow(
            new TreeSet<>(Set.of("b", "a")),
            EnumSet.noneOf(Colour.class),
            new EnumMap<>(Map.of(Colour.RED, 1L)),
            ImmutableList.of(ImmutableSet.of(1L)),
            new ConcurrentHashMap<>(Map.of("a", 1L)),
            Optional.of(new java.sql.Date(7)));
    Narrow decoded = (Narrow) KEYS.decode(KEYS.encode(key));
    assertThat(decoded).isEqualTo(key);
    assertThat((Object) decoded.nested().get(0)).isInstanceOf(ImmutableSet.class);

    Encoding sortedKeys = Encoding.ofKeys(Samples.ANY_CLASS, SortedSet.class, null);
    assertThat(sortedKeys.decode(KEYS.encode(key.sorted()))).isInstanceOf(SortedSet.class);
  }

  @Test
  void arraysGoByTheirContent() {
    for (Object array :
        List.of(
            new int[] {1, -2}, new byte[] {1}, new char[] {'a'}, new String[][] {{"a"}, null})) {
      assertThat(KEYS.decode(KEYS.encode(array))).isEqualTo(array).hasSameClassAs(array);
    }
    long[] large = new long[20_000];
    assertThat(((Bean) KEYS.decode(KEYS.encode(new Bean(1, large, null)))).first).isEqualTo(large);
    assertThat(hex(new int[] {1}))
        .isNotEqualTo(hex(new long[] {1}))
        .isNotEqualTo(hex(new Integer[] {1}));
  }

  static final class Lossy implements Serializable {
    private static final long serialVersionUID = 1;
    final transient int id;

    Lossy(int id) {
      this.id = id;
    }

    @Override
    public boolean equals(Object o) {
      return o instanceof Lossy other && id == other.id;
    }

    @Override
    public int hashCode() {
      return id;
    }
  }

  @Test
  void aKeyWhoseEqualityRestsOnATransientFieldIsRefused() {
    assertRefused(new Lossy(1), "Lossy does not equal its serialized copy");
  }

  static final class LazyHash implements Serializable {
    private static final long serialVersionUID = 1;
    final String name;
    private int hash;

    LazyHash(String name) {
      this.name = name;
    }

    @Override
    public boolean equals(Object o) {
      return o instanceof LazyHash other && name.equals(other.name);
    }

    @Override
    public int hashCode() {
      if (hash == 0) {
        hash = name.hashCode();
      }
      return hash;
    }
  }

  @Test
  void itDoesNotMatterWhetherALazyHashWasComputed() {
    LazyHash hashed = new LazyHash("a");
    assertThat(hashed.hashCode()).isNotZero();
    assertThat(hex(new LazyHash("a"))).isEqualTo(hex(hashed));
  }

  static final class Page extends ArrayList<String> {
    private static final long serialVersionUID = 1;
    final int number;

    Page(int number) {
      this.number = number;
    }

    @Override
    public boolean equals(Object o) {
      return o instanceof Page other && number == other.number && super.equals(o);
    }

    @Override
    public int hashCode() {
      return number;
    }
  }

  @Test
  void aCollectionWithMoreToItsEqualityKeepsThat() {
    assertThat(hex(new Page(1))).isNotEqualTo(hex(new Page(2)));
    assertThat(((Page) KEYS.decode(KEYS.encode(new Page(2)))).number).isEqualTo(2);
  }

  @Test
  void aRefusalNamesTheKeysClassAndThePartAtFault() {
    for (BinaryOperator<Object> wrapper : WRAPPERS) {
      assertRefused(wrapper.apply(Thread.currentThread(), 1), "java.lang.Thread");
    }
  }

  @Test
  void aKeyThatContainsItselfIsRefused() {
    Bean bean = new Bean(1, null, null);
    bean.second = new Object[] {bean};
    assertRefused(bean, "contains itself");
  }

  @Test
  void aKeyOverTheLimitIsRefused() {
    assertThat(KEYS.encode("x".repeat(Encoding.MAX_KEY_BYTES - 4))).hasSize(Encoding.MAX_KEY_BYTES);
    assertRefused("x".repeat(Encoding.MAX_KEY_BYTES - 3), "limit of 65536 bytes");
    Object doubling = "x";
    for (int i = 0; i < 30; i++) {
      doubling = List.of(doubling, doubling);
    }
    assertRefused(doubling, "limit of 65536 bytes");
  }

  @Test
  void theAllowListCoversEveryKindOfKey() {
    Encoding strict =
        Encoding.ofKeys(
            new ClassGate(getClass().getClassLoader(), List.of("com.shop.**")), Object.class, null);
    for (Object key :
        List.of(Colour.RED, new Pair(1, 2), new Bean(1, 2, 3), new Custom(1, 2), new Pair[0])) {
      assertThatThrownBy(() -> strict.decode(strict.encode(key)))
          .isInstanceOf(UndecodableException.class)
          .hasMessageContaining("coopcache.allowed-classes");
    }
    assertThat(strict.decode(strict.encode(YearMonth.of(1, 2)))).isEqualTo(YearMonth.of(1, 2));
  }

  @Test
  void aKeyFromAClassWithOtherFieldsIsUndecodable() {
    byte[] bytes = KEYS.encode(new Pair(null, null));
    bytes[bytes.length - 3]++; // The fingerprint ends before the two fields.
    assertThatThrownBy(() -> KEYS.decode(bytes))
        .isInstanceOf(UndecodableException.class)
        .hasMessageContaining("fields have changed");
  }

  private static void assertOneKey(Object... equalKeys) {
    for (BinaryOperator<Object> wrapper : WRAPPERS) {
      for (Object key : equalKeys) {
        assertThat(hex(wrapper.apply(key, 0)))
            .as("%s", key.getClass())
            .isEqualTo(hex(wrapper.apply(equalKeys[0], 0)));
      }
    }
  }

  private static void assertRefused(Object key, String reason) {
    assertThatThrownBy(() -> KEYS.encode(key))
        .isExactlyInstanceOf(CacheException.class)
        .hasMessageContainingAll(key.getClass().getName(), reason);
  }

  private static String hex(Object key) {
    return HexFormat.of().formatHex(KEYS.encode(key));
  }
}
