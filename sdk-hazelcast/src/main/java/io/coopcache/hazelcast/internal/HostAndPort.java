package io.coopcache.hazelcast.internal;

import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.cache.CacheException;

/** One address as a user wrote it, not yet resolved. */
record HostAndPort(String host, OptionalInt port) {
  private static final int MAX_PORT = 65_535;
  private static final Pattern FORM =
      Pattern.compile("(?:\\[([\\w:.%-]+)]|([\\w.-]+))(?::(\\d{1,5}))?");

  static HostAndPort parse(String setting, String text) {
    Matcher matcher = FORM.matcher(text.strip());
    if (!matcher.matches()) {
      throw new CacheException(
          "%s has '%s', which is not host, host:port or [IPv6 address]:port"
              .formatted(setting, text));
    }
    String host = matcher.group(1) != null ? matcher.group(1) : matcher.group(2);
    if (matcher.group(3) == null) {
      return new HostAndPort(host, OptionalInt.empty());
    }
    int port = Integer.parseInt(matcher.group(3));
    if (port < 1 || port > MAX_PORT) {
      throw new CacheException(
          "%s has '%s', but a port lies between 1 and %d".formatted(setting, text, MAX_PORT));
    }
    return new HostAndPort(host, OptionalInt.of(port));
  }

  @Override
  public String toString() {
    String name = host.contains(":") ? "[" + host + "]" : host;
    return port.isPresent() ? name + ":" + port.getAsInt() : name;
  }
}
