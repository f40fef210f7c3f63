package io.coopcache.internal.runtime;

import io.coopcache.GroupStatus;
import io.coopcache.internal.membership.MemberConfig;
import io.coopcache.internal.membership.Timing;
import io.coopcache.internal.protocol.Protocol;
import io.coopcache.internal.security.SecureTransportFactory;
import io.coopcache.internal.settings.Settings;
import io.coopcache.internal.view.MemberInfo;
import io.coopcache.spi.Transport;
import io.coopcache.spi.TransportFactory;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts a member from its settings, and says what it found. */
public final class Joining {
  private static final Logger log = LoggerFactory.getLogger(Joining.class);

  /** After this the application starts anyway, and the member goes on trying. */
  private static final long MAX_JOIN_SECONDS = 30;

  private static final int MAX_MEMBERS_LOGGED = 12;

  private Joining() {}

  /** Returns once the member has joined the members that are up. */
  public static Driver join(String group, Settings settings, ClassLoader loader) {
    long id = new SecureRandom().nextLong() | 1;
    var started = new AtomicReference<@Nullable Driver>();
    Transport transport =
        new SecureTransportFactory(network(loader), group, settings.secrets())
            .open(
                id,
                settings.transportSettings(),
                bytes -> {
                  Driver driver = started.get();
                  if (driver != null) {
                    driver.receive(bytes);
                  }
                });
    Driver driver = null;
    try {
      driver = new Driver(configure(id, settings, transport), transport);
      started.set(driver);
      driver.start();
      report(awaitView(group, driver), settings, transport);
      return driver;
    } catch (RuntimeException | Error e) {
      if (driver == null) {
        transport.close();
      } else {
        driver.close();
      }
      throw e;
    }
  }

  public static GroupStatus status(String group, Driver driver) {
    return driver.call(
        () -> {
          Protocol protocol = driver.protocol();
          List<GroupStatus.Member> members = new ArrayList<>();
          for (MemberInfo member : protocol.view().members()) {
            members.add(
                new GroupStatus.Member(
                    member.name(),
                    member.path(),
                    protocol.distance(protocol.self(), members.size()),
                    member.id() == protocol.id()));
          }
          return new GroupStatus(group, members, protocol.isServing());
        });
  }

  private static TransportFactory network(ClassLoader loader) {
    return ServiceLoader.load(TransportFactory.class, Joining.class.getClassLoader())
        .findFirst()
        .or(() -> ServiceLoader.load(TransportFactory.class, loader).findFirst())
        .orElseThrow(
            () ->
                new CacheException(
                    "coopcache.group is set, but there is no transport:"
                        + " add the dependency io.coopcache:coopcache-hazelcast"));
  }

  private static MemberConfig configure(long id, Settings settings, Transport transport) {
    String location = settings.location();
    var info =
        new MemberInfo(
            id,
            System.currentTimeMillis(),
            MemberInfo.locationOf(location != null ? location : transport.zone().orElse("")),
            HexFormat.of().toHexDigits((int) (id >>> 32)));
    List<Float> distances = settings.distances().stream().map(d -> d.toNanos() / 1e6f).toList();
    return new MemberConfig(info, distances, settings.minMembers(), Timing.STANDARD);
  }

  /**
   * Returns the status that ended the wait: by the next step another joiner may have changed it.
   */
  private static GroupStatus awaitView(String group, Driver driver) {
    long end = driver.now() + TimeUnit.SECONDS.toNanos(MAX_JOIN_SECONDS);
    try {
      while (true) {
        Optional<GroupStatus> reached =
            driver.call(
                () ->
                    isAsFarAsItCanGet(driver.protocol()) || driver.now() >= end
                        ? Optional.of(status(group, driver))
                        : Optional.empty());
        if (reached.isPresent()) {
          return reached.get();
        }
        Thread.sleep(2);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CacheException("Interrupted while joining the group", e);
    }
  }

  private static boolean isAsFarAsItCanGet(Protocol protocol) {
    return protocol.isServing() || (protocol.self() >= 0 && !protocol.membership().isLargeEnough());
  }

  private static void report(GroupStatus status, Settings settings, Transport transport) {
    String self = names(status.members().stream().filter(GroupStatus.Member::self).toList());
    List<GroupStatus.Member> others = status.members().stream().filter(m -> !m.self()).toList();
    String found =
        others.isEmpty()
            ? "Started group '%s' as %s, and found no other member".formatted(status.name(), self)
            : "Joined group '%s' as %s, with %s".formatted(status.name(), self, names(others));
    if (status.healthy()) {
      log.info("{} ({})", found, transport.describe());
    } else {
      log.warn(
          "{} ({}). Reads miss and writes fail until {}",
          found,
          transport.describe(),
          status.members().size() < settings.minMembers()
              ? "it has " + settings.minMembers() + " members (coopcache.min-members)"
              : "the others answer");
    }
  }

  private static String names(List<GroupStatus.Member> members) {
    int more = members.size() - MAX_MEMBERS_LOGGED;
    return members.stream()
        .limit(MAX_MEMBERS_LOGGED)
        .map(m -> m.location().isEmpty() ? m.id() : m.id() + " in " + m.location())
        .collect(Collectors.joining(", ", "", more > 0 ? " and " + more + " more" : ""));
  }
}
