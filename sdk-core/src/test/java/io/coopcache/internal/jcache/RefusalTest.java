package io.coopcache.internal.jcache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coopcache.CachePolicy;
import io.coopcache.CoopCache;
import io.coopcache.CoopCacheConfiguration;
import io.coopcache.internal.jcache.Members.Mode;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.cache.Cache;
import javax.cache.CacheException;
import javax.cache.integration.CacheWriter;
import javax.cache.integration.CacheWriterException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A failed put leaves nothing misleading. */
@Timeout(60)
class RefusalTest {
  private static final class Unserializable {}

  @AutoClose private final Members members = new Members();
  private final List<Object> writtenThrough = new CopyOnWriteArrayList<>();

  private List<CoopCache<String, Object>> open(
      Mode mode, CoopCacheConfiguration<String, Object> configuration) {
    var caches = members.start(mode).caches(configuration);
    caches.get(0).put("key", "old");
    caches.forEach(cache -> assertThat(cache.get("key")).isEqualTo("old"));
    return caches;
  }

  @ParameterizedTest
  @EnumSource
  void aValueThatCannotBeEncodedFailsEachKindOfWriteAndTakesTheOldOneAway(Mode mode) {
    var caches = open(mode, new CoopCacheConfiguration<>());
    var cache = caches.get(1);
    var bad = new Unserializable();
    List<Runnable> writes =
        List.of(
            () -> cache.put("key", bad),
            () -> cache.putAll(Map.of("key", bad, "other", "fine")),
            () -> cache.getAndPut("key", bad),
            () -> cache.replace("key", "old", bad),
            () ->
                cache.invoke(
                    "key",
                    (entry, unused) -> {
                      entry.setValue(bad);
                      return null;
                    }));
    for (Runnable write : writes) {
      caches.get(0).put("key", "old");
      assertThatThrownBy(write::run)
          .isInstanceOf(CacheException.class)
          .hasMessageContaining(Unserializable.class.getName());
      caches.forEach(each -> assertThat(each.get("key")).isNull());
    }
    assertThat(caches.get(2).get("other")).isEqualTo("fine");
  }

  @ParameterizedTest
  @EnumSource
  void aValueLargerThanTheRoomIsRefusedAndTakesTheOldOneAway(Mode mode) {
    var caches = open(mode, new CoopCacheConfiguration<String, Object>().setMaxBytes(1_000));
    assertThatThrownBy(() -> caches.get(1).put("key", new byte[2_000]))
        .isInstanceOf(CacheException.class)
        .hasMessageContaining("max-bytes");
    caches.forEach(cache -> assertThat(cache.get("key")).isNull());
  }

  @ParameterizedTest
  @EnumSource
  void aWriteWhoseConditionFailsChangesNothingWhateverItsValue(Mode mode) {
    var caches = open(mode, new CoopCacheConfiguration<>());
    assertThat(caches.get(1).putIfAbsent("key", new Unserializable())).isFalse();
    assertThat(caches.get(2).get("key")).isEqualTo("old");
  }

  @ParameterizedTest
  @EnumSource
  @SuppressWarnings("unchecked")
  void aNullAWrongTypeOrAFailingWriterChangesNothing(Mode mode) {
    var configuration = new CoopCacheConfiguration<String, Object>();
    configuration.setTypes(String.class, (Class<Object>) (Class<?>) CharSequence.class);
    configuration.setWriteThrough(true).setCacheWriterFactory(() -> new PickyWriter());
    var caches = open(mode, configuration);
    var cache = caches.get(1);
    assertThatThrownBy(() -> cache.put("key", null)).isInstanceOf(NullPointerException.class);
    assertThatThrownBy(() -> cache.putAll(Map.of("key", "new", "other", 5)))
        .isInstanceOf(ClassCastException.class);
    assertThatThrownBy(() -> cache.put("key", "rejected")).isInstanceOf(CacheWriterException.class);
    caches.forEach(each -> assertThat(each.get("key")).isEqualTo("old"));
    assertThat(writtenThrough).containsExactly("old");
  }

  @Test
  void aFullReplicatedCacheRefusesAndEvictsNothing() {
    var configuration = new CoopCacheConfiguration<String, Object>();
    var cache =
        open(Mode.ALONE, configuration.setPolicy(CachePolicy.REPLICATED).setMaxEntries(1)).get(0);
    assertThatThrownBy(() -> cache.put("other", "value")).hasMessageContaining("is full");
    assertThat(cache.getAndPut("key", "new")).isEqualTo("old");
  }

  private final class PickyWriter implements CacheWriter<String, Object> {
    @Override
    public void write(Cache.Entry<? extends String, ?> entry) {
      if (entry.getValue().equals("rejected")) {
        throw new IllegalArgumentException();
      }
      writtenThrough.add(entry.getValue());
    }

    @Override
    public void writeAll(Collection<Cache.Entry<? extends String, ?>> entries) {
      entries.forEach(this::write);
    }

    @Override
    public void delete(Object key) {
      writtenThrough.add("deleted");
    }

    @Override
    public void deleteAll(Collection<?> keys) {
      keys.forEach(this::delete);
    }
  }
}
