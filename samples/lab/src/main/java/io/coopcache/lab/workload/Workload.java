package io.coopcache.lab.workload;

import java.util.function.Consumer;

/**
 * A sequence of requests that can be played many times, always the same, and is never held whole.
 */
public interface Workload extends AutoCloseable {
  /** What to call it in a report. This is the user's text. */
  String name();

  long requests();

  /** Every key is below this number. */
  int keys();

  /** Plays the requests in order. Several threads may do so at once. */
  void forEach(Consumer<Request> action);

  /** How many requests only warm the caches up: the first fifth. */
  default long warmUp() {
    return requests() / 5;
  }

  @Override
  default void close() {}
}
