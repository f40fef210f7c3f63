package io.coopcache.internal.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.cache.CacheException;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** One secret of one group, from which every sender's keys are derived. */
final class Secret {
  /** Slows the guessing of a secret that a person chose. Paid once for each secret, at start. */
  private static final int STRETCH_ROUNDS = 100_000;

  private static final int KEY_BITS = 256;
  private static final String HMAC = "HmacSHA256";

  private final SecretKey master;

  private Secret(byte[] master) {
    this.master = new SecretKeySpec(master, HMAC);
  }

  static Secret stretch(String group, String text) {
    if (text.isBlank()) {
      throw new CacheException("coopcache.secret has an empty entry");
    }
    byte[] salt = ("coopcache/1/" + group).getBytes(UTF_8);
    PBEKeySpec spec = new PBEKeySpec(text.toCharArray(), salt, STRETCH_ROUNDS, KEY_BITS);
    try {
      return new Secret(
          SecretKeyFactory.getInstance("PBKDF2With" + HMAC).generateSecret(spec).getEncoded());
    } catch (GeneralSecurityException e) {
      throw new CacheException("This JDK cannot derive a key from coopcache.secret", e);
    } finally {
      spec.clearPassword();
    }
  }

  SecretKey keyFor(Sender sender, long generation) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(master);
      ByteBuffer input = ByteBuffer.allocate(3 * Long.BYTES);
      input.putLong(sender.member()).putLong(sender.salt()).putLong(generation);
      return new SecretKeySpec(mac.doFinal(input.array()), "AES");
    } catch (GeneralSecurityException e) {
      throw new CacheException("This JDK has no " + HMAC, e);
    }
  }
}
