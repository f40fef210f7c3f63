package io.coopcache.benchmarks.subject;

import com.hazelcast.map.IMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What has no JCache face: a plain map, or the near cache of a Hazelcast member. */
class MapSubject<V> implements Subject<V> {
  private final Map<Long, V> map;

  MapSubject(Map<Long, V> map) {
    this.map = map;
  }

  @Override
  public @Nullable V get(Long key) {
    return map.get(key);
  }

  @Override
  public void put(Long key, V value) {
    if (map instanceof IMap<Long, V> grid) {
      // Its put would also fetch the old value, which JCache's does not.
      grid.set(key, value);
    } else {
      map.put(key, value);
    }
  }

  @Override
  public Map<Long, V> getAll(Set<Long> keys) {
    return map instanceof IMap<Long, V> grid
        ? grid.getAll(keys)
        : keys.stream().filter(map::containsKey).collect(Collectors.toMap(key -> key, map::get));
  }

  @Override
  public void putAll(Map<Long, V> entries) {
    map.putAll(entries);
  }

  /** The least that a leased hit can do: one table and one reading of the clock. */
  static final class Leased<V> extends MapSubject<V> {
    private final long until = System.nanoTime() + TimeUnit.DAYS.toNanos(1);

    Leased(Map<Long, V> map) {
      super(map);
    }

    @Override
    public @Nullable V get(Long key) {
      V value = super.get(key);
      return System.nanoTime() - until < 0 ? value : null;
    }
  }
}
