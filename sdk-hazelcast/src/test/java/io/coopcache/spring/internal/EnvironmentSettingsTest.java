package io.coopcache.spring.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coopcache.CoopCacheConfiguration;
import io.coopcache.GroupConfiguration;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.ClassPathResource;

class EnvironmentSettingsTest {
  private final ConfigurableEnvironment environment = new AbstractEnvironment() {};

  @Test
  void yamlIsReadAsPeopleWriteIt() throws IOException {
    addYaml(
        """
        zone: 1a
        coopcache:
          location: eu-west/${zone}
          minMembers: 2
          members:
            - a:5801
            - b:5801
          caches:
            "[com.shop.Book]":
              max_entries: 500
            com.shop.Author.ttl: 10m
            bookOffers:
              planner: off
        """);
    assertThat(EnvironmentSettings.read(environment))
        .isEqualTo(
            Map.of(
                "coopcache.location", "eu-west/1a",
                "coopcache.min-members", "2",
                "coopcache.members", "a:5801,b:5801",
                "coopcache.caches.com.shop.Book.max-entries", "500",
                "coopcache.caches.com.shop.Author.ttl", "10m",
                "coopcache.caches.bookOffers.planner", "off"));
  }

  @Test
  void aStrongerSourceReplacesAWholeSetting() throws IOException {
    Map<String, Object> variables = Map.of("COOPCACHE_GROUP", "live", "COOPCACHE_MIN_MEMBERS", "3");
    environment.getPropertySources().addLast(new SystemEnvironmentPropertySource("env", variables));
    addYaml("coopcache.members: [c:1]");
    addYaml("coopcache: {group: test, minMembers: 2, members: [a:1, b:1]}");
    assertThat(EnvironmentSettings.read(environment))
        .isEqualTo(
            Map.of(
                "coopcache.group", "live",
                "coopcache.min-members", "3",
                "coopcache.members", "c:1"));
  }

  @Test
  void aPlaceholderThatIsNotSetNeverBecomesTheSecret() throws IOException {
    addYaml("coopcache.secret: ${CACHE_SECRET}");
    assertThatThrownBy(() -> EnvironmentSettings.read(environment))
        .hasMessageContaining("CACHE_SECRET");
  }

  @Test
  void theIdeMetadataNamesEverySetting() throws IOException {
    String metadata =
        new ClassPathResource(
                "META-INF/spring-configuration-metadata.json", getClass().getClassLoader())
            .getContentAsString(UTF_8);
    List<String> inherited = settings("", CoopCacheConfiguration.class.getSuperclass()).toList();
    assertThat(
            Stream.concat(
                settings("coopcache.", GroupConfiguration.class),
                settings("", CoopCacheConfiguration.class)
                    .filter(word -> !inherited.contains(word))
                    .map(word -> "coopcache.caches.default." + word)))
        .hasSizeGreaterThan(10)
        .allSatisfy(name -> assertThat(metadata).contains('"' + name + '"'));
  }

  private static Stream<String> settings(String prefix, Class<?> builder) {
    return Arrays.stream(builder.getMethods())
        .map(Method::getName)
        .filter(name -> name.startsWith("set"))
        .map(name -> name.substring(3).replaceAll("\\B([A-Z])", "-$1").toLowerCase(Locale.ROOT))
        .map(word -> prefix + word.replace("secrets", "secret"));
  }

  private void addYaml(String text) throws IOException {
    new YamlPropertySourceLoader()
        .load(text, new ByteArrayResource(text.getBytes(UTF_8)))
        .forEach(environment.getPropertySources()::addLast);
    ConfigurationPropertySources.attach(environment);
  }
}
