package io.coopcache.internal.security;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.cache.CacheException;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import org.jspecify.annotations.Nullable;

/**
 * Seals or opens one sender's frames with AES-256-GCM. The key belongs to that sender alone and the
 * nonce is the frame's number, so no pair of them is used twice. Not thread-safe.
 */
final class FrameCipher {
  /**
   * A key seals 2^24 frames and is then replaced, since GCM weakens with the data under one key.
   */
  static final int GENERATION_SHIFT = 24;

  private static final int NONCE_BYTES = 12;

  private final Secret secret;
  private final Sender sender;
  private final Cipher cipher;
  private long generation;
  private @Nullable SecretKey key;

  FrameCipher(Secret secret, Sender sender) {
    this.secret = secret;
    this.sender = sender;
    try {
      this.cipher = Cipher.getInstance("AES/GCM/NoPadding");
    } catch (GeneralSecurityException e) {
      throw new CacheException("This JDK has no AES-GCM", e);
    }
  }

  /** The recipient is not sent, but the tag covers it if the frame's kind has one. */
  byte[] seal(Header header, long recipient, byte[] message) {
    byte[] frame = new byte[Header.BYTES + message.length + Header.TAG_BYTES];
    header.writeTo(ByteBuffer.wrap(frame));
    try {
      prepare(Cipher.ENCRYPT_MODE, header, recipient);
      cipher.doFinal(message, 0, message.length, frame, Header.BYTES);
      return frame;
    } catch (GeneralSecurityException e) {
      throw new CacheException("Cannot seal a message", e);
    }
  }

  /**
   * Returns null unless the frame is intact, and was sealed with this secret for this recipient.
   */
  byte @Nullable [] open(Header header, long recipient, byte[] frame) {
    try {
      prepare(Cipher.DECRYPT_MODE, header, recipient);
      return cipher.doFinal(frame, Header.BYTES, frame.length - Header.BYTES);
    } catch (AEADBadTagException e) {
      return null;
    } catch (GeneralSecurityException e) {
      throw new CacheException("Cannot open a message", e);
    }
  }

  private void prepare(int mode, Header header, long recipient) throws GeneralSecurityException {
    long wanted = header.number() >>> GENERATION_SHIFT;
    if (key == null || wanted != generation) {
      key = secret.keyFor(sender, wanted);
      generation = wanted;
    }
    byte[] nonce = ByteBuffer.allocate(NONCE_BYTES).putLong(header.number()).array();
    cipher.init(mode, key, new GCMParameterSpec(Header.TAG_BYTES * Byte.SIZE, nonce));
    ByteBuffer covered = header.writeTo(ByteBuffer.allocate(Header.BYTES + Long.BYTES));
    cipher.updateAAD(covered.putLong(header.kind().hasOneRecipient() ? recipient : 0).array());
  }
}
