package io.coopcache.internal.runtime;

import static io.coopcache.internal.store.Interleavings.explore;
import static io.coopcache.internal.store.Interleavings.require;
import static io.coopcache.internal.store.Interleavings.together;

import io.coopcache.internal.membership.PacketCodec;
import io.coopcache.internal.wire.MessageTypes;
import io.coopcache.spi.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;

@EnabledOnJre(value = JRE.JAVA_17, disabledReason = "On 25, Lincheck misses a planted lost update")
class OutboxInterleavingsTest {
  private static final PacketCodec CODEC = new PacketCodec(new MessageTypes());

  @Test
  void nothingIsLeftBehindOrOvertakenWhenThreadsLeaveItToEachOther() {
    explore(
        () -> {
          var transport = new Recorder();
          var outbox = new Outbox(transport);
          outbox.forget(1);
          together(
              () -> outbox.drain(CODEC),
              () -> {
                outbox.forget(2);
                outbox.drain(CODEC);
              });
          require(transport.forgotten.equals(List.of(1L, 2L)), "not all, or not in order");
        });
  }

  private static final class Recorder implements Transport {
    final List<Long> forgotten = new ArrayList<>();

    @Override
    public void forget(long member) {
      forgotten.add(member);
    }

    @Override
    public void send(long member, byte[] message) {}

    @Override
    public void broadcast(byte[] message) {}

    @Override
    public boolean mayHavePeers() {
      return true;
    }

    @Override
    public Optional<String> zone() {
      return Optional.empty();
    }

    @Override
    public String describe() {
      return "a recorder";
    }

    @Override
    public void close() {}
  }
}
