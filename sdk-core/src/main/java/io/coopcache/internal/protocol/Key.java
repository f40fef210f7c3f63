package io.coopcache.internal.protocol;

import com.google.common.hash.Hashing;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A key in its canonical bytes, which is all that a home needs of it. A {@link ShortKeys short}
 * one, such as most numbers, has no array: that would be a fifth of an entry's memory.
 */
public sealed class Key permits KeyState {
  private final byte @Nullable [] bytes;

  /** The hash of the bytes, or else the short key itself. */
  private final long word;

  /** Takes over the array. */
  public Key(byte[] bytes) {
    boolean isShort = ShortKeys.fits(bytes);
    this.bytes = isShort ? null : bytes;
    // A fingerprint never changes between releases, and members must agree on each key's homes.
    word =
        isShort ? ShortKeys.pack(bytes) : Hashing.farmHashFingerprint64().hashBytes(bytes).asLong();
  }

  Key(Key same) {
    bytes = same.bytes;
    word = same.word;
  }

  /** Not to be changed. */
  public byte[] bytes() {
    return bytes != null ? bytes : ShortKeys.unpack(word);
  }

  public int length() {
    return bytes != null ? bytes.length : ShortKeys.length(word);
  }

  public long hash() {
    return bytes != null ? word : ShortKeys.fingerprint(word);
  }

  public void write(WireOut out) {
    out.writeBytes(bytes());
  }

  public static Key read(WireIn in) {
    return new Key(in.readBytes());
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Key key && word == key.word && Arrays.equals(bytes, key.bytes);
  }

  @Override
  public final int hashCode() {
    return (int) hash();
  }

  @Override
  public String toString() {
    return Long.toHexString(hash());
  }
}
