package io.coopcache.spring.internal;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import javax.cache.CacheManager;
import javax.cache.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.orm.jpa.AbstractEntityManagerFactoryBean;

/** Hands the manager to each persistence unit that has not chosen a JCache manager of its own. */
final class HibernateConnector implements BeanPostProcessor {
  private static final String PREFIX = "hibernate.javax.cache.";

  private final ConfigurableBeanFactory beans;
  private final String cachesBean;

  HibernateConnector(ConfigurableBeanFactory beans, String cachesBean) {
    this.beans = beans;
    this.cachesBean = cachesBean;
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (bean instanceof AbstractEntityManagerFactoryBean factory) {
      Map<String, Object> properties = factory.getJpaPropertyMap();
      Object provider = properties.getOrDefault(PREFIX + "provider", ManagerConfiguration.PROVIDER);
      if (provider.equals(ManagerConfiguration.PROVIDER)
          && !properties.containsKey(PREFIX + "uri")
          && !properties.containsKey(PREFIX + "cache_manager")) {
        properties.put(PREFIX + "cache_manager", lend(beans.getBean(cachesBean, Caches.class)));
        properties.putIfAbsent(PREFIX + "missing_cache_strategy", "create");
        beans.registerDependentBean(cachesBean, name);
      }
    }
    return bean;
  }

  private static Object lend(Caches caches) {
    return Proxy.newProxyInstance(
        CacheManager.class.getClassLoader(),
        new Class<?>[] {CacheManager.class},
        (proxy, method, arguments) -> forward(caches, proxy, method, arguments));
  }

  /** Hibernate closes the manager that it is given, while other beans may still need it. */
  private static @Nullable Object forward(
      Caches caches, Object proxy, Method method, Object[] arguments) throws Throwable {
    try {
      return switch (method.getName()) {
        case "close" -> null;
        case "equals" -> proxy == arguments[0];
        case "createCache" ->
            caches.getOrCreate((String) arguments[0], (Configuration<?, ?>) arguments[1]);
        default -> method.invoke(caches.manager, arguments);
      };
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }
}
