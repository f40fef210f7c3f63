package io.coopcache.internal.replicated;

import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.store.Copy;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a replica knows of one key: a value, or that there is none. */
public final class Entry {
  static final Entry ABSENT = new Entry(new Key(new byte[0]), null, 0, 0).applied();

  /** For the cache's user, who may keep the decoded value here. */
  public volatile @Nullable Object decoded;

  final Key key;

  /** Names the view in which it was written. */
  final long epoch;

  /** Grows with each change of the cache, and is never behind the writer's wall clock. */
  final long version;

  volatile long deadline;

  /** The deadline that the other replicas were last told. */
  volatile long sharedDeadline;

  /** Whether every replica is known to have it. Until then nobody may read it. */
  volatile boolean isApplied;

  private final @Nullable Value value;

  Entry(Key key, @Nullable Value value, long epoch, long version) {
    this.key = key;
    this.value = value;
    this.epoch = epoch;
    this.version = version;
    deadline = value == null ? Copy.NEVER : value.deadline();
    sharedDeadline = deadline;
  }

  public Key key() {
    return key;
  }

  public boolean exists() {
    return value != null;
  }

  /** Only of an entry that exists. Its {@link Value#held} is a {@code byte[]}. */
  public Value value() {
    Value written = Objects.requireNonNull(value);
    return written.deadline() == deadline ? written : written.withDeadline(deadline);
  }

  /**
   * Moves the deadline on this member. Safe on any thread.
   *
   * @return whether to tell {@link Replica#share}, which a busy key need not do on each access
   */
  public boolean touch(long now, long newDeadline) {
    deadline = newDeadline;
    long shared = sharedDeadline;
    return newDeadline < shared || newDeadline - shared > (newDeadline - now) / 8;
  }

  int bytes() {
    return value == null ? 0 : value.bytes();
  }

  Entry orAbsentAt(long now) {
    return deadline <= now ? ABSENT : this;
  }

  Entry withValue(Value newValue) {
    return new Entry(key, newValue, epoch, version);
  }

  Entry applied() {
    isApplied = true;
    return this;
  }

  void write(WireOut out) {
    key.write(out);
    Objects.requireNonNull(value).write(out);
    out.writeLong(epoch);
    out.writeNumber(version);
  }

  static Entry read(WireIn in) {
    return new Entry(Key.read(in), Value.read(in), in.readLong(), in.readNumber());
  }
}
