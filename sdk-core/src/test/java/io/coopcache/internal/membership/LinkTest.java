package io.coopcache.internal.membership;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.view.ViewId;
import io.coopcache.internal.wire.Message;
import io.coopcache.internal.wire.WireOut;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

final class LinkTest {
  private static final int MEGABYTE = 1 << 20;

  private final List<Packet> underWay = new ArrayList<>();
  private final Link sender = link(1, 2);
  private final Link receiver = link(2, 1);

  private record Numbered(int number, int size) implements Message {
    @Override
    public int type() {
      return 255;
    }

    @Override
    public void write(WireOut out) {}
  }

  @Test
  void deliversOnceAndInOrderThoughAThirdIsLostOrRepeated() {
    SplittableRandom random = new SplittableRandom(1);
    List<Message> sent = new ArrayList<>();
    List<Message> delivered = new ArrayList<>();
    for (int step = 0; step < 5000; step++) {
      if (step < 500) {
        sent.add(new Numbered(step, random.nextInt(100_000)));
        sender.send(sent.get(step));
      }
      sender.flush();
      receiver.flush();
      if (step % 20 == 0) {
        receiver.onReport(sender.received(), sender.sent(), step);
        sender.onReport(receiver.received(), receiver.sent(), step);
        receiver.tick(step, Timing.STANDARD);
      }
      for (int i = 0; i < 3 && !underWay.isEmpty(); i++) {
        int at = random.nextInt(underWay.size());
        int fate = random.nextInt(6);
        Packet packet = fate == 0 ? underWay.get(at) : underWay.remove(at);
        if (fate != 1 && packet instanceof Packet.Frame frame) {
          receiver.onFrame(frame, step, delivered::add);
        } else if (fate != 1) {
          sender.onReceipt((Packet.Receipt) packet, step);
        }
      }
    }

    assertThat(delivered).isEqualTo(sent);
  }

  @Test
  void aPeerThatStopsReadingTiesUpBoundedMemory() {
    for (int i = 0; i < 100; i++) {
      sender.send(new Numbered(i, MEGABYTE));
      sender.flush();
    }

    assertThat(underWay).hasSize(4);
    assertThat(sender.isCongested()).isTrue();
    assertThat(sender.tick(1, Timing.STANDARD)).isTrue();
    assertThat(sender.tick(2 * Timing.STANDARD.read(), Timing.STANDARD)).isFalse();
  }

  private Link link(long self, long peer) {
    return new Link(
        self,
        peer,
        new ViewId(1, 1),
        new Outlet() {
          @Override
          public void send(long member, Packet packet) {
            underWay.add(packet);
          }

          @Override
          public void broadcast(Packet packet) {
            throw new AssertionError(packet);
          }
        });
  }
}
