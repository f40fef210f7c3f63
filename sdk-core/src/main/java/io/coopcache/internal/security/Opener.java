package io.coopcache.internal.security;

import java.time.Clock;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Opens sealed frames, and lets each through at most once. Only a frame that opens makes it
 * remember anything.
 */
final class Opener {
  /** Beyond this many senders, the one that has been silent longest is forgotten. */
  static final int MAX_SENDERS = 1_024;

  sealed interface Result {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Opened(byte[] message) implements Result {}

  enum Refused implements Result {
    /** No secret of ours opens it. */
    UNREADABLE,
    /** Seen before, or too old to tell. */
    REPLAYED,
    /** A broadcast from a sender that has never addressed us, so it may be a recording. */
    UNPROVEN
  }

  private static final class Known {
    final FrameCipher cipher;
    final ReplayWindow window = new ReplayWindow();

    /** The lowest number that is known to have been sent during our lifetime. */
    long liveFrom = Long.MAX_VALUE;

    long lastSentMillis = Long.MIN_VALUE;

    Known(FrameCipher cipher) {
      this.cipher = cipher;
    }
  }

  private final long self;
  private final List<Secret> secrets;
  private final Clock clock;

  // Guarded by this, which is held only while computing.
  private final Map<Sender, Known> senders = new LinkedHashMap<>(16, 0.75f, true);
  private long forgottenUpToMillis = Long.MIN_VALUE;

  Opener(long self, List<Secret> secrets, Clock clock) {
    this.self = self;
    this.secrets = secrets;
    this.clock = clock;
  }

  synchronized Result open(Header header, byte[] frame) {
    Known known = senders.get(header.sender());
    if (known != null) {
      return admit(known, header, known.cipher.open(header, self, frame));
    }
    for (Secret secret : secrets) {
      FrameCipher cipher = new FrameCipher(secret, header.sender());
      byte[] message = cipher.open(header, self, frame);
      if (message != null) {
        return admitFirst(cipher, header, message);
      }
    }
    return Refused.UNREADABLE;
  }

  private Result admitFirst(FrameCipher cipher, Header header, byte[] message) {
    if (header.kind() == Kind.REFUSAL) {
      return new Opened(message); // It can cause one log line and no more.
    }
    if (!header.kind().hasOneRecipient()) {
      return Refused.UNPROVEN;
    }
    if (header.sentMillis() <= forgottenUpToMillis) {
      return Refused.REPLAYED;
    }
    Known known = new Known(cipher);
    if (forgottenUpToMillis != Long.MIN_VALUE) {
      // It may be a forgotten sender that is back, with earlier frames that we have already taken.
      known.window.refuseBelow(header.number());
    }
    senders.put(header.sender(), known);
    if (senders.size() > MAX_SENDERS) {
      forgetLongestSilent();
    }
    return admit(known, header, message);
  }

  private static Result admit(Known known, Header header, byte @Nullable [] message) {
    if (message == null) {
      return Refused.UNREADABLE;
    }
    if (header.kind().hasOneRecipient()) {
      known.liveFrom = Math.min(known.liveFrom, header.number());
    } else if (header.number() < known.liveFrom) {
      return Refused.UNPROVEN;
    }
    if (!known.window.accept(header.number())) {
      return Refused.REPLAYED;
    }
    known.lastSentMillis = Math.max(known.lastSentMillis, header.sentMillis());
    return new Opened(message);
  }

  /** Its frames stay refused by their time. Ours caps that, lest a fast clock lock everyone out. */
  private void forgetLongestSilent() {
    Iterator<Known> oldest = senders.values().iterator();
    long lastSent = Math.min(oldest.next().lastSentMillis, clock.millis());
    forgottenUpToMillis = Math.max(forgottenUpToMillis, lastSent);
    oldest.remove();
  }
}
