package io.coopcache.lab.layout;

import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.benmanes.caffeine.cache.RemovalCause;
import com.google.common.io.Resources;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Gives Caffeine a seed. It admits one warm candidate in 128 by chance, drawn from {@link
 * ThreadLocalRandom}, which cannot be seeded. So the one class that draws is defined here, ahead of
 * its first use, with that name replaced by this class's. The two names are equally long, so
 * nothing else in the class file changes.
 */
public final class CaffeineRandom {
  private static final ThreadLocal<CaffeineRandom> CURRENT =
      ThreadLocal.withInitial(() -> new CaffeineRandom(0));

  static {
    try {
      redirect("BoundedLocalCache.class");
    } catch (IOException | IllegalAccessException e) {
      throw new IllegalStateException("Cannot give Caffeine a seed", e);
    }
  }

  private final SplittableRandom random;

  private CaffeineRandom(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Seeds the caches that this thread uses from now on. Call it before building any. */
  static void seed(long seed) {
    CURRENT.set(new CaffeineRandom(seed));
  }

  /** Called by Caffeine. */
  public static CaffeineRandom current() {
    return CURRENT.get();
  }

  /** Called by Caffeine. */
  public int nextInt() {
    return random.nextInt();
  }

  private static void redirect(String classFile) throws IOException, IllegalAccessException {
    String from = ThreadLocalRandom.class.getName().replace('.', '/');
    String to = CaffeineRandom.class.getName().replace('.', '/');
    checkState(from.length() == to.length(), "%s must be as long as %s", to, from);
    byte[] original = Resources.toByteArray(Resources.getResource(RemovalCause.class, classFile));
    byte[] seeded = new String(original, ISO_8859_1).replace(from, to).getBytes(ISO_8859_1);
    MethodHandles.privateLookupIn(RemovalCause.class, MethodHandles.lookup()).defineClass(seeded);
  }
}
