package io.coopcache.lab.trace;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.coopcache.lab.workload.Request;
import io.coopcache.lab.workload.Request.Op;
import io.coopcache.lab.workload.Workload;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A parsed trace in a temporary file. The warm-up needs the trace's length before the first request
 * is played, and a sweep plays it many times; this way it is parsed once and never held in memory.
 */
final class Spool implements Workload {
  static final int NO_CLIENT = -1;

  private static final int RECORD_BYTES = 3 * Integer.BYTES + Byte.BYTES + Double.BYTES;
  private static final int BUFFER_BYTES = 4096 * RECORD_BYTES;
  private static final Op[] OPS = Op.values();

  private final String name;
  private final FileChannel file;
  private final ByteBuffer unwritten = ByteBuffer.allocate(BUFFER_BYTES);

  /** The largest size given for each key, which stands in where a request gives none. */
  private int[] sizes = new int[1024];

  private int keys;
  private long requests;

  Spool(String name) throws IOException {
    this.name = name;
    file =
        FileChannel.open(
            Files.createTempFile("coopcache-lab", ".spool"), READ, WRITE, DELETE_ON_CLOSE);
  }

  /** Appends a request, whose key is either one seen before or the next number. */
  void add(int client, Op op, int key, int bytes, double cost) throws IOException {
    if (key == keys) {
      sizes = keys == sizes.length ? Arrays.copyOf(sizes, 2 * keys) : sizes;
      sizes[keys++] = Request.UNKNOWN;
    }
    sizes[key] = Math.max(sizes[key], bytes);
    unwritten.putInt(client).put((byte) Arrays.binarySearch(OPS, op));
    unwritten.putInt(key).putInt(bytes).putDouble(cost);
    requests++;
    if (!unwritten.hasRemaining()) {
      flush();
    }
  }

  void flush() throws IOException {
    unwritten.flip();
    while (unwritten.hasRemaining()) {
      file.write(unwritten);
    }
    unwritten.clear();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long requests() {
    return requests;
  }

  @Override
  public int keys() {
    return keys;
  }

  @Override
  public void forEach(Consumer<Request> action) {
    ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).flip();
    for (long n = 0; n < requests; n++) {
      while (buffer.remaining() < RECORD_BYTES) {
        refill(buffer, n * RECORD_BYTES);
      }
      int client = buffer.getInt();
      Op op = OPS[buffer.get()];
      int key = buffer.getInt();
      int bytes = buffer.getInt();
      int size = bytes == Request.UNKNOWN ? sizes[key] : bytes;
      action.accept(
          new Request(client == NO_CLIENT ? n : client, op, key, size, buffer.getDouble()));
    }
  }

  private void refill(ByteBuffer buffer, long offset) {
    try {
      buffer.compact();
      if (file.read(buffer, offset + buffer.position()) < 0) {
        throw new EOFException("The temporary copy of " + name + " is cut short");
      }
      buffer.flip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
