package io.coopcache.spring;

import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.cache.annotation.CacheEvict;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.MapPropertySource;

/** A Boot application that caches, and names CoopCache nowhere. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@EnableCaching
public class Application {
  public enum Language {
    ENGLISH,
    UNKNOWN
  }

  public record Greeting(String text) implements Serializable {}

  public static class Greeter {
    private final AtomicInteger calls = new AtomicInteger();

    @Cacheable(cacheNames = "greetings", sync = true)
    public Greeting greet(String name, Language language) {
      calls.incrementAndGet();
      return language == Language.ENGLISH ? new Greeting("Hello " + name) : null;
    }

    @Cacheable("lengths")
    public Integer length(String name) {
      calls.incrementAndGet();
      return name.isEmpty() ? null : name.length();
    }

    @CacheEvict("greetings")
    public void forget(String name, Language language) {}

    public int calls() {
      return calls.get();
    }
  }

  @Bean
  Greeter greeter() {
    return new Greeter();
  }

  public static AnnotationConfigApplicationContext start(Map<String, Object> properties) {
    return start(properties, context -> {});
  }

  public static AnnotationConfigApplicationContext start(
      Map<String, Object> properties, Consumer<AnnotationConfigApplicationContext> prepare) {
    var context = new AnnotationConfigApplicationContext();
    context
        .getEnvironment()
        .getPropertySources()
        .addLast(new MapPropertySource("test", properties));
    context.register(Application.class);
    prepare.accept(context);
    context.refresh();
    return context;
  }

  /** For a caller in another class loader: the calls made for two equal greetings. */
  public static int greetTwice(Map<String, Object> properties) {
    try (var context = start(properties)) {
      Greeter greeter = context.getBean(Greeter.class);
      Greeting first = greeter.greet("Ada", Language.ENGLISH);
      return first.equals(greeter.greet("Ada", Language.ENGLISH)) ? greeter.calls() : -1;
    }
  }
}
