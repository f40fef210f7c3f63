package io.coopcache.hazelcast.internal;

import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceAware;
import com.hazelcast.core.LifecycleEvent;
import com.hazelcast.core.LifecycleListener;
import com.hazelcast.logging.LogEvent;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Filter;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Passes our member's log to SLF4J, turned down: Hazelcast prints banners as information, and warns
 * of every member that leaves. Its errors become warnings, and the rest shows at debug level.
 */
final class LogBridge implements LifecycleListener, HazelcastInstanceAware {
  private static final Logger LOG = LoggerFactory.getLogger("io.coopcache.hazelcast");

  private final AtomicBoolean listening = new AtomicBoolean();

  /**
   * Hazelcast's static loggers keep the first logging type that the JVM asks for. That must not be
   * our member's "none", which would silence them for the application's instances too.
   */
  static synchronized void routeSharedLoggers() {
    loadHazelcastQuietly();
    com.hazelcast.logging.Logger.newLoggerFactory(
        System.getProperty("hazelcast.logging.type", "slf4j"));
  }

  /** As it loads, Hazelcast asks through java.util.logging for JVM flags that we do not need. */
  private static void loadHazelcastQuietly() {
    var logger =
        java.util.logging.Logger.getLogger("com.hazelcast.instance.impl.HazelcastInstanceFactory");
    Filter previous = logger.getFilter();
    logger.setFilter(record -> !String.valueOf(record.getMessage()).contains("--add-opens"));
    try {
      Hazelcast.getHazelcastInstanceByName("");
    } finally {
      logger.setFilter(previous);
    }
  }

  /**
   * Called more than once, and first before the member joins, so that the join is logged as well.
   */
  @Override
  public void setHazelcastInstance(HazelcastInstance instance) {
    Level lowest = LOG.isDebugEnabled() ? Level.INFO : Level.SEVERE;
    if (!listening.getAndSet(true)) {
      instance.getLoggingService().addLogListener(lowest, LogBridge::log);
    }
  }

  @Override
  public void stateChanged(LifecycleEvent event) {
    if (event.getState() == LifecycleEvent.LifecycleState.MERGED) {
      LOG.info("Our Hazelcast member has merged with the other side of a split");
    }
  }

  private static void log(LogEvent event) {
    LogRecord record = event.getLogRecord();
    if (record.getLevel().intValue() >= Level.SEVERE.intValue()) {
      LOG.warn("Hazelcast: {}", record.getMessage(), record.getThrown());
    } else {
      LOG.debug("Hazelcast: {}", record.getMessage(), record.getThrown());
    }
  }
}
