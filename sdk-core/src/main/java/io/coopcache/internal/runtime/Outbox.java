package io.coopcache.internal.runtime;

import io.coopcache.internal.membership.Outlet;
import io.coopcache.internal.membership.Packet;
import io.coopcache.internal.membership.PacketCodec;
import io.coopcache.spi.Transport;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Packets between the step that made them and the transport. One thread at a time sends, for all,
 * so packets leave in order: a frame that overtook another would be taken for a loss. The links'
 * windows bound what can wait here.
 */
final class Outbox implements Outlet {
  private static final Logger log = LoggerFactory.getLogger(Outbox.class);

  /** No member has this id. */
  private static final long EVERYONE = 0;

  /** With no packet, the member is to be forgotten. */
  private record Item(long member, @Nullable Packet packet) {}

  private final Transport transport;
  private final Queue<Item> items = new ConcurrentLinkedQueue<>();
  private final ReentrantLock sending = new ReentrantLock();
  private boolean failing;
  private boolean finished;

  Outbox(Transport transport) {
    this.transport = transport;
  }

  @Override
  public void send(long member, Packet packet) {
    items.add(new Item(member, packet));
  }

  @Override
  public void broadcast(Packet packet) {
    items.add(new Item(EVERYONE, packet));
  }

  @Override
  public void forget(long member) {
    items.add(new Item(member, null));
  }

  /** Sends what waits, or leaves it to the thread that is sending, which looks again at its end. */
  void drain(PacketCodec codec) {
    while (!items.isEmpty() && !sending.isHeldByCurrentThread() && sending.tryLock()) {
      try {
        sendAll(codec);
      } finally {
        sending.unlock();
      }
    }
  }

  /** Returns once all that waits is with the transport. Nothing is sent after that. */
  void finish(PacketCodec codec) {
    sending.lock();
    try {
      sendAll(codec);
      finished = true;
    } finally {
      sending.unlock();
    }
  }

  private void sendAll(PacketCodec codec) {
    for (Item item = items.poll(); item != null; item = items.poll()) {
      try {
        if (!finished) {
          transmit(item, codec);
        }
        failing = false;
      } catch (RuntimeException e) {
        // To the protocol this is one more lost packet.
        if (!failing) {
          log.warn("Could not send to the group", e);
        }
        failing = true;
      }
    }
  }

  private void transmit(Item item, PacketCodec codec) {
    if (item.packet == null) {
      transport.forget(item.member);
    } else if (item.member == EVERYONE) {
      transport.broadcast(codec.encode(item.packet));
    } else {
      transport.send(item.member, codec.encode(item.packet));
    }
  }
}
