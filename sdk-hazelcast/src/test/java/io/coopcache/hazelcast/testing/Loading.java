package io.coopcache.hazelcast.testing;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import javax.cache.configuration.MutableConfiguration;
import javax.cache.integration.CacheLoader;

/** A loader that is a function. */
public record Loading(UnaryOperator<String> origin) implements CacheLoader<String, String> {
  public static MutableConfiguration<String, String> from(UnaryOperator<String> origin) {
    return new MutableConfiguration<String, String>()
        .setReadThrough(true)
        .setCacheLoaderFactory(() -> new Loading(origin));
  }

  @Override
  public String load(String key) {
    return origin.apply(key);
  }

  @Override
  public Map<String, String> loadAll(Iterable<? extends String> keys) {
    Map<String, String> values = new HashMap<>();
    keys.forEach(key -> values.put(key, load(key)));
    return values;
  }
}
