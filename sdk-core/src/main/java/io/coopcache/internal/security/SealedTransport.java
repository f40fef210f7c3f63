package io.coopcache.internal.security;

import com.google.common.primitives.Longs;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The transport of a member that has a secret.
 *
 * <p>A frame for one member is bound to that member's id, which is never used again, so a window of
 * frame numbers is enough to stop its replay. A broadcast is bound to nobody, and a member that
 * starts later could not tell a recording from news. It therefore takes broadcasts only from
 * senders that have addressed it, and only those numbered after that frame. To any other it sends a
 * challenge. The proof that comes back repeats the latest broadcast, so meeting a member costs one
 * more round trip and loses nothing.
 */
final class SealedTransport extends FramedTransport {
  /** A broadcast older than this is not repeated in a proof. */
  static final long MAX_REPEAT_AGE_MILLIS = 2_000;

  private static final byte[] NOTHING = {};

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Broadcast(byte[] message, long sentMillis) {}

  private final Sender self;
  private final Clock clock;
  private final Consumer<byte[]> receiver;
  private final Strangers strangers;
  private final Opener opener;
  private volatile @Nullable Broadcast latest;

  // Guarded by this, which is held only while computing.
  private final FrameCipher cipher;
  private long nextNumber;

  SealedTransport(
      long member,
      List<Secret> secrets,
      Clock clock,
      Consumer<byte[]> receiver,
      Strangers strangers) {
    this.self = new Sender(member, new SecureRandom().nextLong());
    this.clock = clock;
    this.receiver = receiver;
    this.strangers = strangers;
    this.opener = new Opener(member, secrets, clock);
    this.cipher = new FrameCipher(secrets.get(0), self);
  }

  @Override
  public void send(long member, byte[] message) {
    sendFrame(member, seal(Kind.DIRECT, member, message));
  }

  @Override
  public void broadcast(byte[] message) {
    latest = new Broadcast(message, clock.millis());
    broadcastFrame(seal(Kind.BROADCAST, 0, message));
  }

  private synchronized byte[] seal(Kind kind, long recipient, byte[] message) {
    return cipher.seal(new Header(kind, self, nextNumber++, clock.millis()), recipient, message);
  }

  @Override
  void receive(byte[] frame) {
    Kind kind = Kind.of(frame);
    if (kind != null && !kind.isSealed()) {
      refuse(Strangers.Reason.THEY_HAVE_NO_SECRET, kind, NOTHING);
      return;
    }
    Header header = kind == null ? null : Header.read(kind, frame);
    if (header == null) {
      strangers.met(Strangers.Reason.UNKNOWN_FORMAT);
    } else if (header.kind().hasOneRecipient() || !header.sender().equals(self)) {
      receiveSealed(header, frame);
    }
  }

  private void receiveSealed(Header header, byte[] frame) {
    long sender = header.sender().member();
    Opener.Result result = opener.open(header, frame);
    if (result instanceof Opener.Opened opened) {
      act(header.kind(), sender, opened.message());
    } else if (result == Opener.Refused.UNPROVEN) {
      sendFrame(sender, seal(Kind.CHALLENGE, sender, NOTHING));
    } else if (result == Opener.Refused.UNREADABLE) {
      refuse(Strangers.Reason.WE_LACK_THEIR_SECRET, header.kind(), Longs.toByteArray(sender));
    }
  }

  private void act(Kind kind, long sender, byte[] message) {
    if (kind == Kind.CHALLENGE) {
      sendFrame(sender, seal(Kind.PROOF, sender, recentBroadcast()));
    } else if (kind == Kind.REFUSAL) {
      if (Arrays.equals(message, Longs.toByteArray(self.member()))) {
        strangers.met(Strangers.Reason.THEY_LACK_OUR_SECRET);
      }
    } else if (kind != Kind.PROOF || message.length > 0) {
      receiver.accept(message);
    }
  }

  private byte[] recentBroadcast() {
    Broadcast last = latest;
    return last != null && Math.abs(clock.millis() - last.sentMillis()) <= MAX_REPEAT_AGE_MILLIS
        ? last.message()
        : NOTHING;
  }

  private void refuse(Strangers.Reason reason, Kind refused, byte[] whose) {
    strangers.met(reason);
    if (!refused.isRefusal() && strangers.mayRefuse()) {
      broadcastFrame(seal(Kind.REFUSAL, 0, whose));
    }
  }
}
