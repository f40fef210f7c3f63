package io.coopcache.internal.security;

import java.time.Clock;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Says why this member and another stay apart, once for each reason. */
final class Strangers {
  private static final long MIN_MILLIS_BETWEEN_REFUSALS = 1_000;

  enum Reason {
    WE_HAVE_NO_SECRET("it has a coopcache.secret and this member has none"),
    THEY_HAVE_NO_SECRET("it has no coopcache.secret and this member has one"),
    WE_LACK_THEIR_SECRET(
        "its messages are sealed with a secret that is not in this member's coopcache.secret, or"
            + " were altered on the way"),
    THEY_LACK_OUR_SECRET("its coopcache.secret lacks the secret that this member lists first"),
    UNKNOWN_FORMAT("its messages have a format that this version of CoopCache does not know");

    private final String text;

    Reason(String text) {
      this.text = text;
    }
  }

  private final String group;
  private final Clock clock;
  private final Consumer<String> warnings;
  private final Set<Reason> given = ConcurrentHashMap.newKeySet();
  private final AtomicLong lastRefusalMillis = new AtomicLong(-MIN_MILLIS_BETWEEN_REFUSALS);

  Strangers(String group, Clock clock, Consumer<String> warnings) {
    this.group = group;
    this.clock = clock;
    this.warnings = warnings;
  }

  void met(Reason reason) {
    if (given.add(reason)) {
      warnings.accept(
          "Staying apart from another member of group '%s': %s. Writes on one side do not reach the other"
              .formatted(group, reason.text));
    }
  }

  /** Tells whether to let the stranger know, so that its log gives the reason too. */
  boolean mayRefuse() {
    long now = clock.millis();
    long last = lastRefusalMillis.get();
    return Math.abs(now - last) >= MIN_MILLIS_BETWEEN_REFUSALS
        && lastRefusalMillis.compareAndSet(last, now);
  }
}
