package io.coopcache.hazelcast.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hazelcast.core.Hazelcast;
import com.hazelcast.instance.impl.HazelcastInstanceProxy;
import com.hazelcast.internal.server.Server;
import io.coopcache.CoopCacheManager;
import io.coopcache.GroupStatus;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A member's JVM under load. It answers each command with a number, and ends with its input. */
final class BusyMember {
  static final String ANSWER = "> ";

  enum Command {
    HEALTHY_MEMBERS,
    FINISHED_WRITES,
    LIVE_HEAP_BYTES,
    THREADS,
    DROP_CONNECTIONS,
    /** Its callers go on, but it sends nothing, and connections to it get no answer. */
    UNPLUG,
    PLUG_IN,
    CLOSE
  }

  private final CoopCacheManager manager = CoopCacheManager.open();
  private final Traffic traffic;

  private BusyMember(Path journal) throws IOException {
    traffic = new Traffic(journal.getFileName().toString(), manager, new Journal(journal));
  }

  public static void main(String[] args) throws Exception {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          failure.printStackTrace(System.err);
          Runtime.getRuntime().halt(1);
        });
    BusyMember member = new BusyMember(Path.of(args[0]));
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      System.out.println(ANSWER + member.obey(Command.valueOf(line)));
    }
    Runtime.getRuntime().halt(0);
  }

  private long obey(Command command) throws InterruptedException {
    switch (command) {
      case HEALTHY_MEMBERS -> {
        return manager.group().filter(GroupStatus::healthy).map(g -> g.members().size()).orElse(0);
      }
      case FINISHED_WRITES -> {
        return traffic.finishedWrites();
      }
      case LIVE_HEAP_BYTES -> {
        loadLocaleData();
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .mapToLong(pool -> pool.getCollectionUsage().getUsed())
            .sum();
      }
      case THREADS -> {
        return ManagementFactory.getThreadMXBean().getThreadCount();
      }
      case DROP_CONNECTIONS ->
          List.copyOf(network().getConnections())
              .forEach(each -> each.close("Dropped by a test", new IOException("reset")));
      case UNPLUG -> network().stop();
      case PLUG_IN -> network().start();
      case CLOSE -> {
        traffic.stop();
        manager.close();
      }
    }
    return 0;
  }

  /** The JDK keeps 0.7 MB from the first date that is formatted, which would look like growth. */
  private static String loadLocaleData() {
    return Locale.getAvailableLocales().length + String.format("%tc %,d", 0L, 0);
  }

  private static Server network() {
    var instance = (HazelcastInstanceProxy) Hazelcast.getAllHazelcastInstances().iterator().next();
    return instance.getOriginal().node.getServer();
  }
}
