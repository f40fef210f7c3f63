package io.coopcache.hazelcast.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the addresses at which a Hazelcast member answers, asking all of them at once. */
final class Probe {
  /** The wait for an address that neither answers nor refuses, such as a frozen member's. */
  static final int TIMEOUT_SECONDS = 2;

  /** Bounds the sockets open at once. Addresses beyond it are not asked. */
  private static final int MAX_ADDRESSES = 512;

  /** What members say to each other first. */
  private static final byte[] GREETING = "HZC".getBytes(US_ASCII);

  private static final Logger LOG = LoggerFactory.getLogger(Probe.class);

  private final Selector selector;
  private final List<SocketChannel> channels = new ArrayList<>();
  private final List<InetSocketAddress> answering = new ArrayList<>();

  private record Call(InetSocketAddress address, SocketChannel channel, ByteBuffer reply) {}

  private Probe(Selector selector) {
    this.selector = selector;
  }

  static List<InetSocketAddress> answering(Collection<InetSocketAddress> addresses) {
    try (Selector selector = Selector.open()) {
      return new Probe(selector).ask(addresses.stream().limit(MAX_ADDRESSES).toList());
    } catch (IOException e) {
      LOG.debug("Cannot probe for members, so Hazelcast tries every address", e);
      return List.copyOf(addresses);
    }
  }

  private List<InetSocketAddress> ask(List<InetSocketAddress> addresses) throws IOException {
    try {
      for (InetSocketAddress address : addresses) {
        dial(address);
      }
      long deadline = System.nanoTime() + SECONDS.toNanos(TIMEOUT_SECONDS);
      while (channels.stream().anyMatch(SocketChannel::isOpen)) {
        long millis = NANOSECONDS.toMillis(deadline - System.nanoTime());
        if (millis <= 0 || Thread.currentThread().isInterrupted()) {
          break;
        }
        selector.select(this::advance, millis);
      }
      return answering;
    } finally {
      channels.forEach(Probe::hangUp);
    }
  }

  private void dial(InetSocketAddress address) throws IOException {
    SocketChannel channel = SocketChannel.open();
    channels.add(channel);
    channel.configureBlocking(false);
    Call call = new Call(address, channel, ByteBuffer.allocate(GREETING.length));
    try {
      SelectionKey key = channel.register(selector, SelectionKey.OP_CONNECT, call);
      if (channel.connect(address)) {
        greet(key, channel);
      }
    } catch (IOException refused) {
      hangUp(channel);
    }
  }

  private void advance(SelectionKey key) {
    Call call = (Call) key.attachment();
    SocketChannel channel = call.channel();
    try {
      if (!channel.isConnected()) {
        if (channel.finishConnect()) {
          greet(key, channel);
        }
      } else if (channel.read(call.reply()) < 0 || !call.reply().hasRemaining()) {
        if (call.reply().flip().equals(ByteBuffer.wrap(GREETING))) {
          answering.add(call.address());
        }
        hangUp(channel);
      }
    } catch (IOException refused) {
      hangUp(channel);
    }
  }

  private static void greet(SelectionKey key, SocketChannel channel) throws IOException {
    // TCP lets a socket connect to itself when it is given the very port that it dials.
    if (channel.getLocalAddress().equals(channel.getRemoteAddress())) {
      throw new IOException("Connected to itself");
    }
    channel.write(ByteBuffer.wrap(GREETING));
    key.interestOps(SelectionKey.OP_READ);
  }

  private static void hangUp(SocketChannel channel) {
    try {
      channel.close();
    } catch (IOException e) {
      LOG.debug("Cannot close a probe", e);
    }
  }
}
