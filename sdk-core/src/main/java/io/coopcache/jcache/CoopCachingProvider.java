package io.coopcache.jcache;

import io.coopcache.CoopCacheManager;
import io.coopcache.internal.jcache.Manager;
import java.net.URI;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import javax.cache.configuration.OptionalFeature;
import javax.cache.spi.CachingProvider;
import org.jspecify.annotations.Nullable;

/**
 * CoopCache's JCache provider, for frameworks that take a provider's class name. Other code can
 * call {@link CoopCacheManager#open()}.
 *
 * <p>There is one manager for each URI and class loader, and each is a member of its own. A URI
 * such as {@code coopcache:a} is only a name; any other names a properties file.
 */
public final class CoopCachingProvider implements CachingProvider {
  private static final URI DEFAULT_URI = URI.create("coopcache:default");

  private record Scope(URI uri, ClassLoader loader) {
    // Written out, since the generated ones add tens of milliseconds to a JVM's first use.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Scope scope && uri.equals(scope.uri) && loader == scope.loader;
    }

    @Override
    public int hashCode() {
      return uri.hashCode();
    }
  }

  /** Futures, because joining a group takes time and should hold up no other manager. */
  private final Map<Scope, CompletableFuture<Manager>> managers = new ConcurrentHashMap<>();

  /** Makes a provider that shares no manager with any other. */
  public CoopCachingProvider() {}

  @Override
  public CoopCacheManager getCacheManager(
      @Nullable URI uri, @Nullable ClassLoader loader, @Nullable Properties properties) {
    Scope scope = scope(uri, loader);
    var mine = new CompletableFuture<Manager>();
    CompletableFuture<Manager> earlier = managers.putIfAbsent(scope, mine);
    if (earlier != null) {
      Manager manager = await(earlier);
      return manager != null ? manager : getCacheManager(uri, loader, properties);
    }
    try {
      var manager =
          new Manager(
              this,
              scope.uri(),
              scope.loader(),
              properties == null ? getDefaultProperties() : (Properties) properties.clone(),
              closed -> managers.remove(scope, mine));
      mine.complete(manager);
      return manager;
    } catch (RuntimeException | Error e) {
      managers.remove(scope, mine);
      mine.completeExceptionally(e);
      throw e;
    }
  }

  @Override
  public CoopCacheManager getCacheManager(@Nullable URI uri, @Nullable ClassLoader loader) {
    return getCacheManager(uri, loader, null);
  }

  @Override
  public CoopCacheManager getCacheManager() {
    return getCacheManager(null, null, null);
  }

  @Override
  public ClassLoader getDefaultClassLoader() {
    return CoopCachingProvider.class.getClassLoader();
  }

  @Override
  public URI getDefaultURI() {
    return DEFAULT_URI;
  }

  @Override
  public Properties getDefaultProperties() {
    return new Properties();
  }

  @Override
  public void close() {
    closeWhere(scope -> true);
  }

  @Override
  public void close(@Nullable ClassLoader loader) {
    ClassLoader chosen = scope(null, loader).loader();
    closeWhere(scope -> scope.loader() == chosen);
  }

  @Override
  public void close(@Nullable URI uri, @Nullable ClassLoader loader) {
    closeWhere(scope(uri, loader)::equals);
  }

  @Override
  public boolean isSupported(OptionalFeature feature) {
    return feature == OptionalFeature.STORE_BY_REFERENCE;
  }

  private Scope scope(@Nullable URI uri, @Nullable ClassLoader loader) {
    return new Scope(
        uri == null ? DEFAULT_URI : uri, loader == null ? getDefaultClassLoader() : loader);
  }

  private void closeWhere(Predicate<Scope> chosen) {
    managers.forEach(
        (scope, future) -> {
          Manager manager = chosen.test(scope) ? await(future) : null;
          if (manager != null) {
            manager.close();
          }
        });
  }

  /** Null if it failed to start, which its own caller has been told. */
  private static @Nullable Manager await(CompletableFuture<Manager> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      return null;
    }
  }
}
