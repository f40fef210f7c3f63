package io.coopcache.internal.security;

import static java.util.Objects.requireNonNull;

import io.coopcache.spi.Transport;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A transport that puts each message in a frame, and leaves all else to the network beneath. */
abstract sealed class FramedTransport implements Transport permits PlainTransport, SealedTransport {
  /** Frames can arrive while the network is still opening. Replies to those are lost. */
  private volatile @Nullable Transport network;

  /** Takes a frame from the network, which may hold any bytes at all. */
  abstract void receive(byte[] frame);

  final void attach(Transport opened) {
    network = opened;
  }

  final void sendFrame(long member, byte[] frame) {
    Transport opened = network;
    if (opened != null) {
      opened.send(member, frame);
    }
  }

  final void broadcastFrame(byte[] frame) {
    Transport opened = network;
    if (opened != null) {
      opened.broadcast(frame);
    }
  }

  @Override
  public final void forget(long member) {
    requireNonNull(network).forget(member);
  }

  @Override
  public final boolean mayHavePeers() {
    return requireNonNull(network).mayHavePeers();
  }

  @Override
  public final Optional<String> zone() {
    return requireNonNull(network).zone();
  }

  @Override
  public final String describe() {
    return requireNonNull(network).describe();
  }

  @Override
  public final void close() {
    requireNonNull(network).close();
  }
}
