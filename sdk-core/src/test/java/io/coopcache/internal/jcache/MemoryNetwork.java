package io.coopcache.internal.jcache;

import com.google.common.util.concurrent.Uninterruptibles;
import io.coopcache.spi.Transport;
import io.coopcache.spi.TransportFactory;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** The transport of this module's tests: a queue and a thread for each member. */
public final class MemoryNetwork implements TransportFactory {
  private static final Map<Object, Wires> groups = new ConcurrentHashMap<>();

  /** One group's network. */
  static final class Wires {
    private final Map<Long, End> ends = new ConcurrentHashMap<>();
    private final ThreadLocal<AtomicLong> sent = ThreadLocal.withInitial(AtomicLong::new);
    volatile boolean cut;

    /** Leaves out heartbeats, unless this thread happened to carry one. */
    long sentByThisThread() {
      return sent.get().get();
    }
  }

  static Wires of(Object group) {
    return groups.computeIfAbsent(group, unused -> new Wires());
  }

  @Override
  public Transport open(long member, Map<String, Object> settings, Consumer<byte[]> receiver) {
    return new End(of(settings.get("coopcache.group")), member, receiver);
  }

  private static final class End implements Transport {
    private static final byte[] STOP = {};

    private final BlockingQueue<byte[]> inbox = new LinkedBlockingQueue<>();
    private final Wires wires;
    private final long id;
    private final Thread thread;

    End(Wires wires, long id, Consumer<byte[]> receiver) {
      this.wires = wires;
      this.id = id;
      thread =
          new Thread(
              () -> {
                for (byte[] next = take(); next != STOP; next = take()) {
                  receiver.accept(next);
                }
              },
              "memory-network");
      thread.setDaemon(true);
      thread.start();
      wires.ends.put(id, this);
    }

    @Override
    public void send(long member, byte[] message) {
      wires.sent.get().incrementAndGet();
      End end = wires.ends.get(member);
      if (end != null && !wires.cut) {
        end.inbox.add(message);
      }
    }

    @Override
    public void broadcast(byte[] message) {
      wires.ends.keySet().forEach(member -> send(member, message));
    }

    @Override
    public void forget(long member) {}

    @Override
    public boolean mayHavePeers() {
      return wires.ends.size() > 1;
    }

    @Override
    public Optional<String> zone() {
      return Optional.empty();
    }

    @Override
    public String describe() {
      return "in memory";
    }

    @Override
    public void close() {
      wires.ends.remove(id);
      inbox.add(STOP);
      Uninterruptibles.joinUninterruptibly(thread);
    }

    private byte[] take() {
      return Uninterruptibles.takeUninterruptibly(inbox);
    }
  }
}
