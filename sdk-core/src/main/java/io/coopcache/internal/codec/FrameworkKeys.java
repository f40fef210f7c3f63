package io.coopcache.internal.codec;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What we know of the key classes of Spring 6 and 7 and of Hibernate 6.6 and 7, by their names. */
final class FrameworkKeys {
  static final String HASH_FIELD = "hashCode";

  private static final String BASIC = "org.hibernate.cache.internal.BasicCacheKeyImplementation";
  private static final String GENERAL = "org.hibernate.cache.internal.CacheKeyImplementation";
  private static final String NATURAL_ID = "org.hibernate.cache.internal.NaturalIdCacheKey";
  private static final String BINDINGS =
      "org.hibernate.query.internal.QueryParameterBindingsImpl$ParameterBindingsMementoImpl";
  private static final Set<String> STORE_HASH = Set.of(BASIC, GENERAL, NATURAL_ID, BINDINGS);
  private static final Set<String> TRANSIENT_HASH =
      Set.of("org.hibernate.cache.spi.QueryKey", "org.springframework.cache.interceptor.SimpleKey");

  private FrameworkKeys() {}

  /** Whether it serializes a hash of its other fields, which differs by JVM if one is an enum. */
  static boolean storesHash(Class<?> type) {
    return STORE_HASH.contains(type.getName());
  }

  /** Whether its fields, and the arrays in them, are never changed once it is made. */
  static boolean isFrozen(Class<?> type) {
    return storesHash(type) || TRANSIENT_HASH.contains(type.getName());
  }

  /**
   * The hash for a decoded key. It is Hibernate's own where the mapped types hash as their values
   * do. Elsewhere the decoded key still has the right bytes, so it still finds its entry.
   */
  static int hash(Class<?> type, Map<String, @Nullable Object> fields) {
    Object id = fields.get(Skeleton.fieldId(type, "id"));
    int tenant = Objects.hashCode(fields.get(Skeleton.fieldId(type, "tenantId")));
    return switch (type.getName()) {
      case BASIC -> fold(17, id);
      case GENERAL -> 31 * fold(17, id) + tenant;
      case NATURAL_ID -> fold(tenant, fields.get(Skeleton.fieldId(type, "naturalIdValues")));
      default -> fold(0, fields.get(Skeleton.fieldId(type, "values")));
    };
  }

  private static int fold(int seed, @Nullable Object value) {
    if (!(value instanceof Object[] items)) {
      return Objects.hashCode(value);
    }
    int hash = seed;
    for (Object item : items) {
      hash = 37 * hash + fold(seed, item);
    }
    return hash;
  }
}
