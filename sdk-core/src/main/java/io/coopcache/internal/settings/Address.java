package io.coopcache.internal.settings;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.regex.Pattern;

/** The host in a {@code host} or {@code host:port} setting. */
record Address(String host) {
  private static final String ADDRESS = "host:port, such as 10.0.1.7:5801 or [::1]:5801";
  private static final Pattern HOST_NAME = Pattern.compile("[\\w.-]{1,253}");

  static Address parse(String text) {
    HostAndPort parsed;
    try {
      parsed = HostAndPort.fromString(text);
    } catch (IllegalArgumentException e) {
      throw Quantity.expected(ADDRESS, text);
    }
    String host = parsed.getHost();
    if (!HOST_NAME.matcher(host).matches() && !InetAddresses.isInetAddress(host)) {
      throw Quantity.expected(ADDRESS, text);
    }
    return new Address(host);
  }

  /** Looks a name up, if this is one. A name that is not found does not count as loopback. */
  boolean isLoopback() {
    try {
      return Arrays.stream(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
    } catch (UnknownHostException e) {
      return false;
    }
  }
}
