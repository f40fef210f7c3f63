package io.coopcache.spring.internal;

import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Objects;
import javax.cache.CacheManager;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Runs the application's cache customizers by name, since Boot 4 moved their types. */
final class Customizers {
  private static final List<String> PACKAGES =
      List.of(
          "org.springframework.boot.autoconfigure.cache.",
          "org.springframework.boot.cache.autoconfigure.");

  private interface Call {
    void run(ClassLoader loader, String prefix) throws ReflectiveOperationException;
  }

  private Customizers() {}

  static void ofJCache(ConfigurableListableBeanFactory beans, CacheManager manager) {
    inBoot(
        beans,
        (loader, prefix) -> {
          Class<?> type = ClassUtils.forName(prefix + "JCacheManagerCustomizer", loader);
          for (Object customizer : beans.getBeanProvider(type).orderedStream().toList()) {
            type.getMethod("customize", CacheManager.class).invoke(customizer, manager);
          }
        });
  }

  static void ofSpring(
      ConfigurableListableBeanFactory beans, org.springframework.cache.CacheManager manager) {
    inBoot(
        beans,
        (loader, prefix) -> {
          Class<?> type = ClassUtils.forName(prefix + "CacheManagerCustomizer", loader);
          // This passes over the customizers of other kinds of manager.
          Class<?> runner = ClassUtils.forName(prefix + "CacheManagerCustomizers", loader);
          List<?> all = beans.getBeanProvider(type).orderedStream().toList();
          runner
              .getMethod("customize", org.springframework.cache.CacheManager.class)
              .invoke(runner.getConstructor(List.class).newInstance(all), manager);
        });
  }

  private static void inBoot(ConfigurableListableBeanFactory beans, Call call) {
    ClassLoader loader =
        Objects.requireNonNullElse(beans.getBeanClassLoader(), Customizers.class.getClassLoader());
    for (String prefix : PACKAGES) {
      try {
        if (ClassUtils.isPresent(prefix + "CacheManagerCustomizers", loader)) {
          call.run(loader, prefix);
        }
      } catch (InvocationTargetException e) {
        ReflectionUtils.handleInvocationTargetException(e);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("Cannot run the cache customizers of this Spring Boot", e);
      }
    }
  }
}
