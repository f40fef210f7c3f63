package io.coopcache.internal.replicated;

import org.jspecify.annotations.Nullable;

/**
 * How a call on a replica ended.
 *
 * @param failure why it failed, or null
 * @param entry what a read found
 */
public record Answer(@Nullable String failure, Entry entry) {
  static final Answer DONE = of(Entry.ABSENT);

  static Answer of(Entry entry) {
    return new Answer(null, entry);
  }

  static Answer ended(@Nullable String failure) {
    return new Answer(failure, Entry.ABSENT);
  }
}
