package io.coopcache.internal.codec;

import io.coopcache.Codec;
import java.io.IOException;
import java.io.NotSerializableException;
import java.util.Objects;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;

/** How one cache turns its keys, or its values, into bytes and back. Safe for many threads. */
public final class Encoding {
  /** Keys ride on most messages and stay in the directory. A larger key fails its call. */
  public static final int MAX_KEY_BYTES = 64 << 10;

  /** Bounds what one message ties up. A larger value fails its call. */
  public static final int MAX_VALUE_BYTES = 16 << 20;

  private final String role;
  private final int maxBytes;
  private final Format format;
  private final Copier copier;

  private Encoding(String role, int maxBytes, Format builtIn, @Nullable Codec<?> codec) {
    this.role = role;
    this.maxBytes = maxBytes;
    this.format = codec == null ? builtIn : new UserFormat(codec);
    this.copier = new Copier(this);
  }

  /** The user's codec, or else the canonical form, in which equal keys have equal bytes. */
  public static Encoding ofKeys(ClassGate gate, Class<?> keyType, @Nullable Codec<?> codec) {
    return new Encoding("key", MAX_KEY_BYTES, new KeyFormat(gate, keyType), codec);
  }

  /**
   * The user's codec, or else short forms for simple values and Java serialization for the rest.
   */
  public static Encoding ofValues(ClassGate gate, @Nullable Codec<?> codec) {
    return new Encoding("value", MAX_VALUE_BYTES, new ValueFormat(gate), codec);
  }

  /**
   * Encodes a key or value.
   *
   * @throws CacheException naming the class, if it cannot be encoded or is too large
   */
  public byte[] encode(Object object) {
    try {
      byte[] bytes = format.write(object);
      Output.checkSize(bytes.length, maxBytes);
      return bytes;
    } catch (IOException | RuntimeException | LinkageError | StackOverflowError e) {
      throw refusal(object, e);
    }
  }

  /**
   * Decodes bytes that may come from any member. The result shares nothing with them.
   *
   * @throws UndecodableException if this member cannot
   */
  public Object decode(byte[] bytes) {
    try {
      Output.checkSize(bytes.length, maxBytes);
      return Objects.requireNonNull(format.read(bytes), "it decodes to null");
    } catch (IOException
        | ClassNotFoundException
        | RuntimeException
        | LinkageError
        | InternalError
        | AssertionError
        | StackOverflowError e) {
      // A class's own readObject meets bytes of another version, and may throw any of these.
      String reason = e.getCause() == null ? e.toString() : e + ", from " + e.getCause();
      throw new UndecodableException("Cannot decode a " + role + ": " + reason, e);
    }
  }

  /** Whether encoding and decoding go through the user's codec. */
  public boolean hasCodec() {
    return format instanceof UserFormat;
  }

  /** Whether all keys that are equal to this one are sure to have its bytes. */
  public boolean isExact(Object key) {
    return hasCodec() || ExactKeys.test(key);
  }

  public Copier copier() {
    return copier;
  }

  Object copyBuiltIn(Object object) throws IOException, ClassNotFoundException {
    try {
      return SerialCopy.of(object, MAX_VALUE_BYTES);
    } catch (NotSerializableException e) {
      // The key format takes more than serialization does: any record, for one.
      if (format instanceof KeyFormat keys) {
        return keys.copy(object);
      }
      throw e;
    }
  }

  CacheException refusal(Object object, Throwable cause) {
    String reason =
        cause instanceof NotSerializableException
            ? cause.getMessage() + " is not Serializable, and the cache has no " + role + " codec"
            : cause.getClass() == IOException.class ? cause.getMessage() : cause.toString();
    return new CacheException(
        "Cannot encode a " + role + " of " + object.getClass().getTypeName() + ": " + reason,
        cause);
  }

  /** Each side gets bytes of its own, since a codec for byte arrays may well return its input. */
  private static final class UserFormat implements Format {
    private final Codec<Object> codec;

    @SuppressWarnings("unchecked") // An object of another type fails in encode, which reports it.
    UserFormat(Codec<?> codec) {
      this.codec = (Codec<Object>) codec;
    }

    @Override
    public byte[] write(Object object) throws IOException {
      return Objects.requireNonNull(codec.encode(object), "its codec returned null").clone();
    }

    @Override
    public Object read(byte[] bytes) throws IOException {
      return codec.decode(bytes.clone());
    }
  }
}
