package io.coopcache.spi;

import java.util.Optional;

/**
 * Carries one member's messages. A message may be lost, repeated, delayed or reordered, and sending
 * to a member that is gone raises nothing: the protocol mends all of that.
 *
 * <p>Implementations are thread-safe. Sending never blocks, and may be done from within the
 * receiver. Neither side changes an array once it is handed over.
 */
public interface Transport extends AutoCloseable {
  /**
   * Sends a message to one member.
   *
   * @param member the id that the member opened its transport with
   * @param message the bytes to deliver
   */
  void send(long member, byte[] message);

  /**
   * Sends a message to every member of the group, known or not. The sender may receive it too.
   *
   * @param message the bytes to deliver
   */
  void broadcast(byte[] message);

  /**
   * Frees what is kept for a member that has gone. Sending to it again still works.
   *
   * @param member the member's id
   */
  void forget(long member);

  /**
   * Tells whether a starting member should wait for others to answer.
   *
   * @return false only if no other member can be reached now
   */
  boolean mayHavePeers();

  /**
   * Tells where this member stands, if the network knows.
   *
   * @return the zone, used when {@code coopcache.location} is not set
   */
  Optional<String> zone();

  /**
   * Describes this end for a log line.
   *
   * @return the address it listens on and where it looked for others
   */
  String describe();

  /** Sends what is still queued, within a time limit, and frees every thread and port. */
  @Override
  void close();
}
