package io.coopcache.internal.jcache;

import static io.coopcache.internal.engine.Engine.FOREVER;
import static io.coopcache.internal.engine.Engine.UNCHANGED;

import java.util.function.Supplier;
import javax.cache.expiry.CreatedExpiryPolicy;
import javax.cache.expiry.Duration;
import javax.cache.expiry.EternalExpiryPolicy;
import javax.cache.expiry.ExpiryPolicy;
import javax.cache.expiry.ModifiedExpiryPolicy;
import javax.cache.expiry.TouchedExpiryPolicy;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** An expiry policy in the engine's terms. Knowing the standard ones keeps their paths short. */
final class Expiry {
  /** A century. Anything longer is forever, so adding a ttl to a clock cannot overflow. */
  private static final long MAX_TTL_NANOS = 100L * 365 * 24 * 3600 * 1_000_000_000;

  private final ExpiryPolicy policy;
  private final long defaultTtl;

  /** The ttl of every write, whether it creates or updates; zero if there is no such thing. */
  final long ttlOfAnyWrite;

  final boolean changesOnAccess;

  /** {@code defaultTtl} applies where the configuration names no policy, or the policy fails. */
  Expiry(ExpiryPolicy policy, long defaultTtl) {
    this.policy = policy;
    this.defaultTtl = defaultTtl > MAX_TTL_NANOS ? FOREVER : defaultTtl;
    boolean eternal = policy instanceof EternalExpiryPolicy;
    boolean created = policy instanceof CreatedExpiryPolicy;
    boolean modified = policy instanceof ModifiedExpiryPolicy;
    changesOnAccess = !(eternal || created || modified);
    if (eternal) {
      ttlOfAnyWrite = this.defaultTtl;
    } else if (modified || policy instanceof TouchedExpiryPolicy) {
      ttlOfAnyWrite = ask(policy::getExpiryForCreation, this.defaultTtl);
    } else {
      ttlOfAnyWrite = created && ask(policy::getExpiryForCreation, 0) == FOREVER ? FOREVER : 0;
    }
  }

  long onCreate() {
    return ttlOfAnyWrite > 0 ? ttlOfAnyWrite : ask(policy::getExpiryForCreation, defaultTtl);
  }

  long onUpdate() {
    return ttlOfAnyWrite > 0 ? ttlOfAnyWrite : ask(policy::getExpiryForUpdate, UNCHANGED);
  }

  long onAccess() {
    return changesOnAccess ? ask(policy::getExpiryForAccess, UNCHANGED) : UNCHANGED;
  }

  void close() {
    UserCode.close(policy);
  }

  private static long ask(Supplier<@Nullable Duration> question, long otherwise) {
    Duration duration;
    try {
      duration = question.get();
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(Expiry.class).warn("An expiry policy failed; using the default", e);
      return otherwise;
    }
    if (duration == null) {
      return otherwise;
    }
    if (duration.isEternal()) {
      return FOREVER;
    }
    long nanos = duration.getTimeUnit().toNanos(duration.getDurationAmount());
    return nanos > MAX_TTL_NANOS ? FOREVER : nanos;
  }
}
