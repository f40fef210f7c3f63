package io.coopcache.internal.security;

import io.coopcache.spi.Transport;
import io.coopcache.spi.TransportFactory;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/**
 * Wraps transports so that only members with the group's secret can talk to each other. It is used
 * without a secret too, so that such a member can tell why a group with one ignores it.
 */
public final class SecureTransportFactory implements TransportFactory {
  private final TransportFactory network;
  private final List<Secret> secrets;
  private final String group;
  private final Clock clock;
  private final Consumer<String> warnings;

  /**
   * Creates the wrapper.
   *
   * @param secrets the first seals and all open; none leaves messages in the clear
   */
  public SecureTransportFactory(TransportFactory network, String group, List<String> secrets) {
    this(
        network,
        group,
        secrets.stream().map(secret -> Secret.stretch(group, secret)).toList(),
        Clock.systemUTC(),
        LoggerFactory.getLogger(SecureTransportFactory.class)::warn);
  }

  SecureTransportFactory(
      TransportFactory network,
      String group,
      List<Secret> secrets,
      Clock clock,
      Consumer<String> warnings) {
    this.network = network;
    this.group = group;
    this.secrets = secrets;
    this.clock = clock;
    this.warnings = warnings;
  }

  @Override
  public Transport open(long member, Map<String, Object> settings, Consumer<byte[]> receiver) {
    Strangers strangers = new Strangers(group, clock, warnings);
    FramedTransport transport;
    if (secrets.isEmpty()) {
      transport = new PlainTransport(receiver, strangers);
    } else {
      transport = new SealedTransport(member, secrets, clock, receiver, strangers);
    }
    transport.attach(network.open(member, settings, transport::receive));
    return transport;
  }
}
