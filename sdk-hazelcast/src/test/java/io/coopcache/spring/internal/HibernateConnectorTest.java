package io.coopcache.spring.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.CoopCacheManager;
import java.util.Map;
import javax.cache.CacheManager;
import javax.cache.configuration.MutableConfiguration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;

class HibernateConnectorTest {
  @AutoClose private final CoopCacheManager manager = CoopCacheManager.open();

  @Test
  void hibernateSharesTheManagerButCannotCloseIt() {
    var lent = (CacheManager) connect(Map.of()).get("hibernate.javax.cache.cache_manager");
    var region = lent.createCache("books", new MutableConfiguration<>());
    lent.close();
    assertThat(manager.getCache("books")).isSameAs(region);
  }

  @Test
  void anotherProviderThatTheApplicationChoseStands() {
    Map<String, Object> chosen = Map.of("hibernate.javax.cache.provider", "com.other.Provider");
    assertThat(connect(chosen)).isEqualTo(chosen);
  }

  private Map<String, Object> connect(Map<String, Object> properties) {
    var beans = new DefaultListableBeanFactory();
    beans.registerSingleton("caches", new Caches(manager));
    var factory = new LocalContainerEntityManagerFactoryBean();
    factory.setJpaPropertyMap(properties);
    new HibernateConnector(beans, "caches").postProcessBeforeInitialization(factory, "factory");
    return factory.getJpaPropertyMap();
  }
}
