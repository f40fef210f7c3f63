package io.coopcache.internal.codec;

import static io.coopcache.internal.codec.Samples.KEYS;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.codec.Samples.Colour;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hibernate.cache.internal.BasicCacheKeyImplementation;
import org.hibernate.cache.internal.CacheKeyImplementation;
import org.hibernate.cache.internal.NaturalIdCacheKey;
import org.hibernate.cache.spi.QueryKey;
import org.hibernate.cache.spi.QueryKey.ParameterBindingsMemento;
import org.hibernate.type.descriptor.java.LongJavaType;
import org.junit.jupiter.api.Test;
import org.springframework.cache.interceptor.SimpleKey;

class FrameworkKeysTest {
  @Test
  void equalSimpleKeysHaveTheSameBytes() {
    String twin = String.valueOf(new char[] {'a'});
    assertThat(KEYS.encode(new SimpleKey("a", "a")))
        .isEqualTo(KEYS.encode(new SimpleKey("a", twin)));
    assertThat(KEYS.encode(new SimpleKey((Object[]) new String[] {"a", "b"})))
        .isEqualTo(KEYS.encode(new SimpleKey("a", "b")));
    assertThat(KEYS.encode(new SimpleKey(1, new String[] {"a"})))
        .isEqualTo(KEYS.encode(new SimpleKey(1, new Object[] {"a"})));
  }

  @Test
  void simpleKeysDecodeWithTheirHash() {
    for (SimpleKey key : List.of(SimpleKey.EMPTY, new SimpleKey(Colour.RED, null, new int[] {1}))) {
      assertThat(KEYS.decode(KEYS.encode(key))).isEqualTo(key).hasSameHashCodeAs(key);
    }
  }

  @Test
  void theHashThatAnotherJvmCachedDoesNotMatter() throws Exception {
    List<Object> here = hibernateKeys(Colour.RED, "t", 1);
    List<Object> there = hibernateKeys(Colour.RED, "t", 2);
    for (int i = 0; i < here.size(); i++) {
      byte[] bytes = KEYS.encode(here.get(i));
      assertThat(KEYS.encode(there.get(i))).isEqualTo(bytes);
      assertThat(KEYS.encode(KEYS.decode(bytes))).isEqualTo(bytes);
    }
  }

  @Test
  void idsAndTenantsKeepHibernateKeysApart() throws Exception {
    List<Object> keys = hibernateKeys(1L, "t", 0);
    keys.addAll(hibernateKeys(2L, "t", 0));
    keys.addAll(hibernateKeys(1L, "u", 0).subList(1, 4)); // The basic key has no tenant.
    assertThat(keys.stream().map(KEYS::encode).toList()).doesNotHaveDuplicates();
  }

  @Test
  void hibernateKeysWithSimpleIdsDecodeToEqualKeys() throws Exception {
    int id = LongJavaType.INSTANCE.extractHashCode(7L);
    int tenant = "t".hashCode();
    for (Object key :
        List.of(
            new BasicCacheKeyImplementation(7L, "Book", id),
            new CacheKeyImplementation(7L, "Book", "t", 31 * id + tenant),
            new NaturalIdCacheKey(new Object[] {7L}, "Book", "t", 37 * tenant + id),
            queryKey(37 * tenant + id, "t", 7L))) {
      assertThat(KEYS.decode(KEYS.encode(key))).isEqualTo(key).hasSameHashCodeAs(key);
    }
  }

  @Test
  void frameworkKeysAreCopiedOnlyIfAPartCanChange() throws Exception {
    assertThat(hibernateKeys(1L, "t", 0)).allMatch(Copier::isImmutable);
    assertThat(Copier.isImmutable(new SimpleKey("a", 1))).isTrue();
    List<String> part = new ArrayList<>(List.of("a"));
    SimpleKey copy = KEYS.copier().copy(new SimpleKey(part, 1));
    part.clear();
    assertThat(copy).isEqualTo(new SimpleKey(List.of("a"), 1));
  }

  private static List<Object> hibernateKeys(Serializable id, String tenant, int hash)
      throws Exception {
    return new ArrayList<>(
        List.of(
            new BasicCacheKeyImplementation(id, "Book", hash),
            new CacheKeyImplementation(new Object[] {id, "part"}, "Book", tenant, hash),
            new NaturalIdCacheKey(new Object[] {id}, "Book", tenant, hash),
            queryKey(hash, tenant, id)));
  }

  private static QueryKey queryKey(int hash, Object... values) throws Exception {
    Constructor<?> memento =
        Class.forName(
                "org.hibernate.query.internal.QueryParameterBindingsImpl$ParameterBindingsMementoImpl")
            .getDeclaredConstructor(Object[].class, int.class);
    memento.setAccessible(true);
    return new QueryKey(
        "select 1",
        (ParameterBindingsMemento) memento.newInstance(values, hash),
        null,
        10,
        Set.of("live"));
  }
}
