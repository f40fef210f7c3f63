package io.coopcache.internal.engine;

import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.KeyLock;
import io.coopcache.internal.protocol.Load;
import io.coopcache.internal.protocol.Read;
import io.coopcache.internal.protocol.Value;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A slot whose caller holds a right across the group. */
abstract class GroupSlot<K, V> extends Slot<K, V> {
  final Key encodedKey;

  private GroupSlot(K key, Key encodedKey, @Nullable V value) {
    super(key, encodedKey.hash(), value);
    this.encodedKey = encodedKey;
  }

  @Override
  public final boolean isHeld() {
    return true;
  }

  /** Within a step. */
  abstract void giveBack();

  /** Holds the key's lock. */
  static final class Locked<K, V> extends GroupSlot<K, V> {
    final KeyLock lock;

    /** Has a value also where this member cannot decode it. */
    final Read read;

    /** Whether the caller is a reader, to whom a failed commit is no failure. */
    boolean toLoad;

    Locked(K key, Key encodedKey, @Nullable V value, KeyLock lock, Read read) {
      super(key, encodedKey, value);
      this.lock = lock;
      this.read = read;
    }

    @Override
    void giveBack() {
      lock.release();
    }
  }

  /** Holds the right to load the key. */
  static final class Loading<K, V> extends GroupSlot<K, V> {
    private final Load load;
    private final Consumer<Runnable> whenRead;
    private boolean used;

    /** {@code whenRead} takes what to run once the read that was granted this right has ended. */
    Loading(K key, Key encodedKey, Load load, Consumer<Runnable> whenRead) {
      super(key, encodedKey, null);
      this.load = load;
      this.whenRead = whenRead;
    }

    /** Within a step. */
    void keep(Value loaded, byte @Nullable [] event, Runnable done) {
      used = true;
      whenRead.accept(done);
      load.loaded(loaded, event);
    }

    @Override
    void giveBack() {
      if (used) {
        return;
      }
      used = true;
      if (failure != null) {
        load.failed(failure);
      } else if (isAbsentAtOrigin()) {
        load.loaded(null, null);
      } else {
        load.abandon();
      }
    }
  }
}
