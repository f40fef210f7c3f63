package io.coopcache.benchmarks.network;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Tells stale reads across JVMs, through a mapped file and without making writers take turns.
 *
 * <p>Each write of a key draws a number, which its value carries. A write that began when no other
 * was under way has, once it returns, replaced every lower number. Overlapping writes prove
 * nothing, so a stale read may go uncounted, but a fresh one is never counted.
 */
final class Ledger {
  private static final VarHandle LONGS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

  /** A key's first word holds the last number drawn, above the count of writes under way. */
  private static final int UNDER_WAY_BITS = 16;

  record Ticket(long number, boolean beganAlone) {}

  private final ByteBuffer words;
  private final int keys;

  Ledger(Path file, int keys) throws IOException {
    this.keys = keys;
    try (var channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      words = channel.map(FileChannel.MapMode.READ_WRITE, 0, 2L * keys * Long.BYTES);
    }
  }

  Ticket beginWrite(int key) {
    long before = (long) LONGS.getAndAdd(words, key * Long.BYTES, (1L << UNDER_WAY_BITS) + 1);
    return new Ticket((before >>> UNDER_WAY_BITS) + 1, (before & ((1 << UNDER_WAY_BITS) - 1)) == 0);
  }

  void endWrite(int key, Ticket ticket) {
    if (ticket.beganAlone) {
      LONGS.setVolatile(words, (keys + key) * Long.BYTES, ticket.number);
    }
    long unused = (long) LONGS.getAndAdd(words, key * Long.BYTES, -1L);
  }

  /** A read that begins after this call is stale if its number is lower. */
  long oldestAllowed(int key) {
    return (long) LONGS.getVolatile(words, (keys + key) * Long.BYTES);
  }
}
