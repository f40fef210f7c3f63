package io.coopcache.internal.protocol;

import com.google.common.hash.Hashing;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A key in its canonical bytes, which is all that a home needs of it. */
public sealed class Key permits KeyState {
  private final byte[] bytes;
  private final long hash;

  /** Takes over the array. */
  public Key(byte[] bytes) {
    this.bytes = bytes;
    // A fingerprint never changes between releases, and members must agree on each key's homes.
    this.hash = Hashing.farmHashFingerprint64().hashBytes(bytes).asLong();
  }

  Key(Key same) {
    bytes = same.bytes;
    hash = same.hash;
  }

  /** Not to be changed. */
  public byte[] bytes() {
    return bytes;
  }

  public long hash() {
    return hash;
  }

  public void write(WireOut out) {
    out.writeBytes(bytes);
  }

  public static Key read(WireIn in) {
    return new Key(in.readBytes());
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Key key && hash == key.hash && Arrays.equals(bytes, key.bytes);
  }

  @Override
  public final int hashCode() {
    return (int) hash;
  }

  @Override
  public String toString() {
    return Long.toHexString(hash);
  }
}
