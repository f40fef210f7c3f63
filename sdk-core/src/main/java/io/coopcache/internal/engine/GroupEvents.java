package io.coopcache.internal.engine;

import io.coopcache.internal.protocol.Expiry;
import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.KeyLock;
import io.coopcache.internal.protocol.Read;
import io.coopcache.internal.runtime.Driver;
import io.coopcache.internal.wire.MalformedException;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import javax.cache.event.EventType;
import org.jspecify.annotations.Nullable;

/**
 * A cache's events on the wire, and the receipts that their writers wait for.
 *
 * <p>A writer holds its key until this member's synchronous listeners have returned. It is let go
 * early if they are slow, or if one of them is itself waiting for the group, perhaps for that key.
 */
final class GroupEvents<K, V> {
  private static final long MAX_LISTENER_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long MAX_LISTENER_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long NOT_WAITING = Long.MAX_VALUE;

  /** The writer of an expiry or a load, of which every member hears from the group. */
  private static final long NOBODY = 0;

  /** An event's type on the wire is its place here. */
  private static final List<EventType> TYPES =
      List.of(EventType.CREATED, EventType.UPDATED, EventType.REMOVED, EventType.EXPIRED);

  private final GroupForm<K, V> form;
  private final Driver driver;
  private final long self;
  private final Runnable tickHook = this::tick;
  private volatile @Nullable Observer<K, V> observer;
  private volatile long listenerWaitingSince = NOT_WAITING;

  // Guarded by the member's lock.
  private final Set<Receipt> owed = new LinkedHashSet<>();
  private int overdue;

  private final class Receipt {
    final Runnable send;
    final long since = driver.now();
    boolean late;

    Receipt(Runnable send) {
      this.send = send;
    }

    void sendOnce() {
      if (owed.remove(this)) {
        send.run();
      }
    }

    void onListenersDone() {
      overdue -= late ? 1 : 0;
      sendOnce();
    }
  }

  GroupEvents(GroupForm<K, V> form, Driver driver) {
    this.form = form;
    this.driver = driver;
    this.self = driver.protocol().id();
  }

  /** Within a step. */
  void observe(@Nullable Observer<K, V> next) {
    observer = next;
    driver.removeTickHook(tickHook);
    if (next == null) {
      List.copyOf(owed).forEach(Receipt::sendOnce);
    } else {
      driver.addTickHook(tickHook);
    }
  }

  /** The values are as a copy holds them. Of an expiry, the writer's own member hears too. */
  byte[] encode(EventType type, @Nullable Object value, @Nullable Object oldValue) {
    return encode(type, type == EventType.EXPIRED ? NOBODY : self, value, oldValue);
  }

  byte[] encodeLoad(Object value) {
    return encode(EventType.CREATED, NOBODY, value, null);
  }

  private byte[] encode(
      EventType type, long writer, @Nullable Object value, @Nullable Object oldValue) {
    WireOut out = new WireOut(64);
    out.writeByte(TYPES.indexOf(type));
    out.writeLong(writer);
    writeOptional(value, out);
    writeOptional(oldValue, out);
    return out.toBytes();
  }

  void onEvent(Key key, byte[] bytes, Runnable heard) {
    Observer<K, V> current = observer;
    Notice notice = current == null ? null : Notice.parse(bytes);
    // This member's own writers call its listeners themselves.
    if (current == null || notice == null || notice.writer == self) {
      heard.run();
      return;
    }
    var receipt = new Receipt(heard);
    owed.add(receipt);
    current.onChange(
        notice.type,
        key.hash(),
        () -> decode(key, notice),
        () -> driver.run(receipt::onListenersDone));
    if (overdue > 0) {
      receipt.sendOnce();
    }
  }

  /** Each holder notices an expiry on its own. The first to get the key's lock tells the group. */
  void announce(GroupCache cache, Expiry expiry) {
    cache.lock(
        expiry.key(),
        true,
        0,
        lock -> {
          boolean isNews = lock.isHeld() && expiry.isCurrent();
          expiry.end();
          if (isNews) {
            lock.read(read -> announceIfGone(lock, read, expiry.held()));
          } else {
            lock.release();
          }
        });
  }

  /** Returns whether the calling thread is in a listener. */
  boolean beforeWait() {
    Observer<K, V> current = observer;
    boolean inListener = current != null && current.isInListener();
    if (inListener) {
      listenerWaitingSince = driver.now();
    }
    return inListener;
  }

  void afterWait(boolean inListener) {
    if (inListener) {
      listenerWaitingSince = NOT_WAITING;
    }
  }

  private void announceIfGone(KeyLock lock, Read read, Object held) {
    if (read.status() == Read.Status.ABSENT) {
      lock.commit(null, encode(EventType.EXPIRED, null, held), written -> lock.release());
    } else {
      lock.release();
    }
  }

  private void tick() {
    long now = driver.now();
    boolean blocked = listenerWaitingSince < now - MAX_LISTENER_WAIT_NANOS;
    for (Receipt receipt : owed.isEmpty() ? List.<Receipt>of() : List.copyOf(owed)) {
      receipt.late = now - receipt.since > MAX_LISTENER_NANOS;
      overdue += receipt.late ? 1 : 0;
      if (receipt.late || blocked) {
        receipt.sendOnce();
      }
    }
  }

  /** An old value that cannot be decoded is left out, since the change itself can still be told. */
  private Observer.@Nullable Change<K, V> decode(Key encodedKey, Notice notice) {
    K key = form.decodeKey(encodedKey);
    V value = notice.value == null ? null : form.read(notice.value, null, true);
    V old = notice.oldValue == null ? null : form.read(notice.oldValue, null, true);
    return key == null || (value == null && notice.value != null)
        ? null
        : new Observer.Change<>(key, value, old);
  }

  private void writeOptional(@Nullable Object held, WireOut out) {
    out.writeBoolean(held != null);
    if (held != null) {
      out.writeBytes(form.encoded(held));
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Notice(
      EventType type, long writer, byte @Nullable [] value, byte @Nullable [] oldValue) {
    /** Null for an event that this release does not know. */
    static @Nullable Notice parse(byte[] bytes) {
      try {
        WireIn in = new WireIn(bytes);
        int type = in.readByte();
        return type < 0 || type >= TYPES.size()
            ? null
            : new Notice(TYPES.get(type), in.readLong(), readOptional(in), readOptional(in));
      } catch (MalformedException e) {
        return null;
      }
    }

    private static byte @Nullable [] readOptional(WireIn in) {
      return in.readBoolean() ? in.readBytes() : null;
    }
  }
}
