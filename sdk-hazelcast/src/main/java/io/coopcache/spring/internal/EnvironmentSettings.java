package io.coopcache.spring.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;

/**
 * Collects {@code coopcache.*} from Spring's environment, in Spring's order of precedence. Boot's
 * binder will not do: it drops unknown names, and mangles cache names such as {@code
 * com.shop.Book}.
 */
final class EnvironmentSettings {
  private static final String PREFIX = "coopcache.";
  private static final Pattern LIST_ITEM = Pattern.compile("(.*)\\[(\\d{1,9})]");
  private static final Pattern BRACKETED = Pattern.compile("\\.?\\[([^]]*)]");
  private static final Pattern WORD_BREAK = Pattern.compile("(?<=[a-z])(?=[A-Z])|_");

  private EnvironmentSettings() {}

  static Properties read(ConfigurableEnvironment environment) {
    Properties settings = new Properties();
    List<PropertySource<?>> stronger = new ArrayList<>();
    for (PropertySource<?> source : environment.getPropertySources()) {
      if (ConfigurationPropertySources.isAttachedConfigurationPropertySource(source)) {
        continue;
      }
      listed(source)
          .forEach(
              (name, value) -> {
                if (!settings.containsKey(name)) {
                  String text = overridden(name, value, stronger);
                  settings.put(name, environment.resolveRequiredPlaceholders(text));
                }
              });
      stronger.add(source);
    }
    return settings;
  }

  /** Environment variables, for one, answer to names that they do not list. */
  private static String overridden(String name, String value, List<PropertySource<?>> stronger) {
    for (PropertySource<?> source : stronger) {
      Object other = source.getProperty(name);
      if (other != null) {
        return other.toString();
      }
    }
    return value;
  }

  private static Map<String, String> listed(PropertySource<?> source) {
    Map<String, Map<Integer, String>> items = new TreeMap<>();
    if (source instanceof EnumerablePropertySource<?> enumerable) {
      for (String spelt : enumerable.getPropertyNames()) {
        if (spelt.startsWith(PREFIX)) {
          Matcher item = LIST_ITEM.matcher(spelt);
          boolean isItem = item.matches();
          String name = canonical(isItem ? item.group(1) : spelt);
          Object value = source.getProperty(spelt);
          items
              .computeIfAbsent(name, unused -> new TreeMap<>())
              .put(isItem ? Integer.parseInt(item.group(2)) : 0, text(name, value));
        }
      }
    }
    Map<String, String> settings = new TreeMap<>();
    items.forEach((name, values) -> settings.put(name, String.join(",", values.values())));
    return settings;
  }

  /** Takes {@code caches[a.B].maxEntries} to {@code caches.a.B.max-entries}. */
  private static String canonical(String spelt) {
    String name = BRACKETED.matcher(spelt).replaceAll(".$1");
    int last = name.lastIndexOf('.');
    String word = WORD_BREAK.matcher(name.substring(last)).replaceAll("-");
    return name.substring(0, last) + word.toLowerCase(Locale.ROOT);
  }

  private static String text(String name, @Nullable Object value) {
    // YAML reads a bare "off" as false.
    if (value instanceof Boolean on && !on && name.endsWith(".planner")) {
      return "off";
    }
    return value == null ? "" : value.toString();
  }
}
