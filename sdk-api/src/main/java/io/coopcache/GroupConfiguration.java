package io.coopcache;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;

/**
 * The settings of a cache manager that joins a group, as a typed builder.
 *
 * <pre>{@code
 * GroupConfiguration group = new GroupConfiguration("shop")
 *     .setBind("10.0.1.7:5801")
 *     .setMembers("shop.internal")
 *     .setLocation("eu-west/1a")
 *     .setSecrets(System.getenv("SHOP_SECRET"));
 * }</pre>
 *
 * <p>What is not set here comes from system properties, the environment or the settings file. The
 * values are checked when the manager starts. Not safe for use by several threads at once.
 */
public final class GroupConfiguration {
  private final Map<String, String> settings = new TreeMap<>();

  /**
   * Starts the configuration of a group.
   *
   * @param group the group's name, {@code coopcache.group}
   */
  public GroupConfiguration(String group) {
    if (group.isBlank()) {
      throw new IllegalArgumentException("The group's name is blank");
    }
    settings.put("coopcache.group", group);
  }

  /**
   * Sets {@code coopcache.bind}, where this member listens. The default is the first free loopback
   * port from 5801. An address beyond loopback needs a secret.
   *
   * @param address {@code host:port}
   * @return this configuration
   */
  public GroupConfiguration setBind(String address) {
    return set("bind", address);
  }

  /**
   * Sets {@code coopcache.members}, where to look for the group. The default is loopback.
   *
   * @param addresses each a {@code host:port} or a DNS name
   * @return this configuration
   */
  public GroupConfiguration setMembers(String... addresses) {
    return setList("members", List.of(addresses));
  }

  /**
   * Sets {@code coopcache.hazelcast-instance}, to use the application's own Hazelcast instance
   * instead of starting one. CoopCache never shuts it down.
   *
   * @param name the name of a running instance
   * @return this configuration
   */
  public GroupConfiguration setHazelcastInstance(String name) {
    return set("hazelcast-instance", name);
  }

  /**
   * Sets {@code coopcache.location}, this member's place in the cluster tree.
   *
   * @param path the clusters, widest first, such as {@code eu-west/1a}
   * @return this configuration
   */
  public GroupConfiguration setLocation(String path) {
    return set("location", path);
  }

  /**
   * Sets {@code coopcache.distances}, which are otherwise measured.
   *
   * @param roundTrips the round trip for each level of the cluster tree, nearest first
   * @return this configuration
   */
  public GroupConfiguration setDistances(Duration... roundTrips) {
    return setList("distances", List.of(roundTrips).stream().map(Duration::toString).toList());
  }

  /**
   * Sets {@code coopcache.secret}. The first secret seals messages and each of them opens messages,
   * so a rolling deploy can change the secret.
   *
   * @param secrets one or more secrets, none with a comma
   * @return this configuration
   */
  public GroupConfiguration setSecrets(String... secrets) {
    return setList("secret", List.of(secrets));
  }

  /**
   * Sets {@code coopcache.min-members}. In a smaller group a member uses no copy and refuses
   * writes.
   *
   * @param minMembers at least 1, which is the default
   * @return this configuration
   */
  public GroupConfiguration setMinMembers(int minMembers) {
    return set("min-members", Integer.toString(minMembers));
  }

  /**
   * Sets {@code coopcache.allowed-classes}, the classes that may be decoded from other members'
   * bytes, besides the JDK's value and collection types. By default any class may.
   *
   * @param patterns each a class name, {@code com.shop.*} for a package, or {@code com.shop.**} for
   *     a package and those below it
   * @return this configuration
   */
  public GroupConfiguration setAllowedClasses(String... patterns) {
    return setList("allowed-classes", List.of(patterns));
  }

  /** {@return new properties for {@code getCacheManager}, which include the secrets} */
  public Properties toProperties() {
    Properties properties = new Properties();
    properties.putAll(settings);
    return properties;
  }

  /** {@return the settings, with the secrets hidden} */
  @Override
  public String toString() {
    Map<String, String> shown = new TreeMap<>(settings);
    shown.replace("coopcache.secret", "(hidden)");
    return shown.toString();
  }

  private GroupConfiguration setList(String name, List<String> items) {
    if (items.isEmpty() || items.stream().anyMatch(item -> item.isBlank() || item.contains(","))) {
      throw new IllegalArgumentException(
          "coopcache." + name + " takes one or more items, none blank or with a comma");
    }
    return set(name, String.join(",", items));
  }

  private GroupConfiguration set(String name, String value) {
    settings.put("coopcache." + name, Objects.requireNonNull(value, name));
    return this;
  }
}
