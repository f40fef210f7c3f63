package io.coopcache.internal.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coopcache.spi.Transport;
import io.coopcache.spi.TransportFactory;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** A network in memory, whose frames a test can read, hold back, change and deliver again. */
final class TappedNetwork implements TransportFactory {
  static final long EVERYONE = -1;
  static final Secret OLD = Secret.stretch("shop", "the old secret");
  static final Secret NEW = Secret.stretch("shop", "the new secret");

  @SuppressWarnings("ArrayRecordComponent")
  record Frame(long to, byte[] bytes) {}

  record Member(long id, Transport transport, Queue<String> heard, List<String> warnings) {
    void send(Member to, String text) {
      transport.send(to.id, text.getBytes(UTF_8));
    }

    void broadcast(String text) {
      transport.broadcast(text.getBytes(UTF_8));
    }
  }

  private final Map<Long, Consumer<byte[]>> receivers = new LinkedHashMap<>();
  private final Queue<Frame> inFlight = new ConcurrentLinkedQueue<>();
  private long millis = 1_000_000;

  Member join(Secret... secrets) {
    long id = receivers.size() + 1L;
    Queue<String> heard = new ConcurrentLinkedQueue<>();
    List<String> warnings = new ArrayList<>();
    Transport transport =
        new SecureTransportFactory(this, "shop", List.of(secrets), new TestClock(), warnings::add)
            .open(id, Map.of(), message -> heard.add(new String(message, UTF_8)));
    return new Member(id, transport, heard, warnings);
  }

  void advance(long byMillis) {
    millis += byMillis;
  }

  /** Takes the frames under way, so that they arrive only if the test delivers them. */
  List<Frame> intercept() {
    List<Frame> frames = List.copyOf(inFlight);
    inFlight.clear();
    return frames;
  }

  /** Delivers frames until none is left, and returns them all. */
  List<Frame> settle() {
    List<Frame> delivered = new ArrayList<>();
    for (Frame frame = inFlight.poll(); frame != null; frame = inFlight.poll()) {
      delivered.add(frame);
      if (delivered.size() > 100_000) {
        throw new AssertionError("The members never fall silent");
      }
      deliver(frame);
    }
    return delivered;
  }

  void deliver(Frame frame) {
    if (frame.to == EVERYONE) {
      receivers.values().forEach(receiver -> receiver.accept(frame.bytes));
    } else {
      receivers.getOrDefault(frame.to, lost -> {}).accept(frame.bytes);
    }
  }

  @Override
  public Transport open(long member, Map<String, Object> settings, Consumer<byte[]> receiver) {
    receivers.put(member, receiver);
    return new Transport() {
      @Override
      public void send(long to, byte[] message) {
        inFlight.add(new Frame(to, message));
      }

      @Override
      public void broadcast(byte[] message) {
        send(EVERYONE, message);
      }

      @Override
      public void forget(long gone) {}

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
        return "memory";
      }

      @Override
      public void close() {}
    };
  }

  private final class TestClock extends Clock {
    @Override
    public Instant instant() {
      return Instant.ofEpochMilli(millis);
    }

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      return this;
    }
  }
}
