package io.coopcache.internal.membership;

import io.coopcache.internal.view.ViewId;
import io.coopcache.internal.wire.Message;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Delivers messages to one peer once and in order, for as long as a view lasts. The receiver asks
 * for what it misses; a heartbeat tells it of a lost last frame.
 */
final class Link {
  private static final int MAX_FRAME_BYTES = 256 << 10;

  /** Frames past this wait for a receipt, so a slow peer cannot flood the transport. */
  private static final int WINDOW_BYTES = 4 << 20;

  private static final int WINDOW_FRAMES = 4096;
  private static final int RECEIPT_AFTER_BYTES = WINDOW_BYTES / 8;
  private static final int RECEIPT_AFTER_FRAMES = WINDOW_FRAMES / 8;

  /** A peer that takes nothing while this much waits breaks the link, which ends the view. */
  private static final int MAX_STUCK_BYTES = 64 << 20;

  private final long self;
  private final long peer;
  private final ViewId view;
  private final Outlet outlet;

  private final ArrayDeque<Message> outbox = new ArrayDeque<>(2);
  private final ArrayDeque<Packet.Frame> unconfirmed = new ArrayDeque<>(2);
  private long outboxBytes;
  private long unconfirmedBytes;
  private long sent;
  private long progressAt;
  private boolean broken;

  private final TreeMap<Long, Packet.Frame> early = new TreeMap<>();
  private long received;
  private long announced;
  private long gapAfter = -1;
  private int framesSinceReceipt;
  private long bytesSinceReceipt;

  Link(long self, long peer, ViewId view, Outlet outlet) {
    this.self = self;
    this.peer = peer;
    this.view = view;
    this.outlet = outlet;
  }

  void send(Message message) {
    if (!broken) {
      outbox.add(message);
      outboxBytes += message.size();
    }
  }

  void flush() {
    while (!outbox.isEmpty()
        && unconfirmedBytes < WINDOW_BYTES
        && unconfirmed.size() < WINDOW_FRAMES) {
      List<Message> messages = new ArrayList<>(Math.min(outbox.size(), 64));
      int bytes = 0;
      while (!outbox.isEmpty() && bytes < MAX_FRAME_BYTES) {
        Message message = outbox.remove();
        messages.add(message);
        bytes += message.size();
      }
      Packet.Frame frame = new Packet.Frame(self, view, ++sent, received, messages);
      outboxBytes -= bytes;
      unconfirmedBytes += frame.size();
      unconfirmed.add(frame);
      framesSinceReceipt = 0;
      bytesSinceReceipt = 0;
      outlet.send(peer, frame);
    }
    if (framesSinceReceipt >= RECEIPT_AFTER_FRAMES || bytesSinceReceipt >= RECEIPT_AFTER_BYTES) {
      sendReceipt(received);
    }
  }

  void onFrame(Packet.Frame frame, long now, Consumer<Message> receiver) {
    onReport(frame.received(), frame.number(), now);
    if (frame.number() > received + 1 && frame.number() <= received + WINDOW_FRAMES) {
      early.put(frame.number(), frame);
    }
    for (Packet.Frame next = frame;
        next != null && isNext(next);
        next = early.isEmpty() ? null : early.remove(received + 1)) {
      received++;
      framesSinceReceipt++;
      bytesSinceReceipt += next.size();
      next.messages().forEach(receiver);
    }
  }

  /**
   * The peer has our frames up to {@code confirmed}, and has sent its own up to {@code itsSent}.
   */
  void onReport(long confirmed, long itsSent, long now) {
    announced = Math.max(announced, itsSent);
    while (!unconfirmed.isEmpty() && unconfirmed.element().number() <= confirmed) {
      unconfirmedBytes -= unconfirmed.remove().size();
      progressAt = now;
    }
  }

  /** A repeated frame could apply a conditional write twice, and an early one overtake a write. */
  private boolean isNext(Packet.Frame frame) {
    return frame.number() == received + 1;
  }

  void onReceipt(Packet.Receipt receipt, long now) {
    onReport(receipt.received(), 0, now);
    for (Packet.Frame frame : unconfirmed) {
      if (frame.number() > receipt.missing()) {
        break;
      }
      outlet.send(peer, frame);
    }
  }

  /** Returns false once the link is broken. */
  boolean tick(long now, Timing timing) {
    // A gap that has lasted a whole tick is a loss, and not frames that passed each other.
    if (announced > received && gapAfter == received) {
      sendReceipt(early.isEmpty() ? announced : early.lastKey());
      gapAfter = -1;
    } else {
      gapAfter = announced > received ? received : -1;
    }
    if (unconfirmed.isEmpty()) {
      progressAt = now;
    } else if (outboxBytes > MAX_STUCK_BYTES && now - progressAt > timing.read()) {
      broken = true;
      outbox.clear();
      outboxBytes = 0;
    }
    return !broken;
  }

  /** Whether messages are waiting for the window. */
  boolean isCongested() {
    return unconfirmedBytes + outboxBytes >= WINDOW_BYTES || unconfirmed.size() >= WINDOW_FRAMES;
  }

  long received() {
    return received;
  }

  long sent() {
    return sent;
  }

  private void sendReceipt(long missing) {
    framesSinceReceipt = 0;
    bytesSinceReceipt = 0;
    outlet.send(peer, new Packet.Receipt(self, view, received, missing));
  }
}
