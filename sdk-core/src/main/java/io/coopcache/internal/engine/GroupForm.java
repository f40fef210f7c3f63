package io.coopcache.internal.engine;

import io.coopcache.internal.codec.Copier;
import io.coopcache.internal.codec.Encoding;
import io.coopcache.internal.codec.UndecodableException;
import io.coopcache.internal.protocol.HeldCopy;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.settings.CacheSettings;
import java.lang.invoke.MethodType;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.cache.CacheException;
import javax.cache.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * How a cache in a group holds keys and values. A mutable value is held as bytes and decoded for
 * each reader. An immutable one is decoded once; its bytes are let go if making them again, which
 * happens under the member's lock when a peer asks, is quick and runs no code of the user's.
 */
final class GroupForm<K, V> {
  /** A value on its way into the cache. {@code bytes} counts the key too. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Packed(Key key, byte[] encoded, Object held, int bytes) {
    Value toValue(long deadline, float cost) {
      return new Value(held, bytes, deadline, cost);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Decoded(Object value, byte[] encoded) {}

  private final String cache;
  private final Encoding keys;
  private final Encoding values;
  private final Class<?> keyType;
  private final Class<?> valueType;
  private final long maxBytes;
  private final Tally tally;
  private final AtomicBoolean warned = new AtomicBoolean();

  GroupForm(String cache, CacheSettings settings, Configuration<K, V> configuration, Tally tally) {
    this.cache = cache;
    this.keys = settings.keys();
    this.values = settings.values();
    this.keyType = MethodType.methodType(configuration.getKeyType()).wrap().returnType();
    this.valueType = MethodType.methodType(configuration.getValueType()).wrap().returnType();
    this.maxBytes = settings.room().maxBytes();
    this.tally = tally;
  }

  Key encodeKey(K key) {
    return new Key(keys.encode(key));
  }

  /** Null, and counted, if this member cannot decode it. */
  @SuppressWarnings("unchecked") // Checked as far as the configuration allows.
  @Nullable K decodeKey(Key key) {
    return (K) decode(keys, key.bytes(), keyType, true);
  }

  /** A key that no change to the caller's reaches. */
  @SuppressWarnings("unchecked") // It was encoded from a K.
  K copyOf(K key) {
    try {
      return keys.copier().copy(key);
    } catch (CacheException notSerializable) {
      return (K) keys.decode(keys.encode(key));
    }
  }

  /** The key to index a copy by, or null if a key with other bytes might be equal to it. */
  @Nullable K indexKeyOf(K key) {
    return keys.isExact(key) ? copyOf(key) : null;
  }

  Packed pack(K key, V value) {
    Key encodedKey = encodeKey(key);
    byte[] encoded = values.encode(value);
    int bytes = encodedKey.length() + encoded.length;
    if (bytes > maxBytes) {
      throw Refusals.tooLarge(cache, value, bytes, maxBytes);
    }
    return new Packed(encodedKey, encoded, toHold(value, encoded), bytes);
  }

  /**
   * The value for one reader, or null if this member cannot decode it.
   *
   * @param copy the copy that holds it, if any
   * @param counts whether a failure is to be counted
   */
  @SuppressWarnings("unchecked") // Checked as far as the configuration allows.
  @Nullable V read(Object held, @Nullable HeldCopy copy, boolean counts) {
    if (!(held instanceof byte[] encoded)) {
      return (V) (held instanceof Decoded decoded ? decoded.value : held);
    }
    Object value = decode(values, encoded, valueType, counts);
    if (value != null && copy != null) {
      Object better = toHold(value, encoded);
      if (better != encoded) {
        copy.holdDecoded(encoded, better);
      }
    }
    return (V) value;
  }

  byte[] encoded(Object held) {
    if (held instanceof byte[] encoded) {
      return encoded;
    }
    return held instanceof Decoded decoded ? decoded.encoded : values.encode(held);
  }

  private Object toHold(Object value, byte[] encoded) {
    if (!Copier.isImmutable(value)) {
      return encoded;
    }
    boolean simple = value.getClass().getPackageName().equals("java.lang");
    return simple && !values.hasCodec() ? value : new Decoded(value, encoded);
  }

  private @Nullable Object decode(Encoding encoding, byte[] bytes, Class<?> type, boolean counts) {
    String reason;
    try {
      Object decoded = encoding.decode(bytes);
      if (type.isInstance(decoded)) {
        return decoded;
      }
      reason = "Expected a " + type.getName() + ", but got a " + decoded.getClass().getName();
    } catch (UndecodableException e) {
      reason = e.getMessage();
    }
    if (counts) {
      tally.undecodable.increment();
      if (!warned.getAndSet(true)) {
        LoggerFactory.getLogger(GroupForm.class)
            .warn(
                "Cache '{}' takes an entry as missing, and will only count more like it. {}",
                cache,
                reason);
      }
    }
    return null;
  }
}
