package io.coopcache.internal.security;

import java.util.Arrays;
import java.util.function.Consumer;

/** The transport of a member that has no secret. */
final class PlainTransport extends FramedTransport {
  private final Consumer<byte[]> receiver;
  private final Strangers strangers;

  PlainTransport(Consumer<byte[]> receiver, Strangers strangers) {
    this.receiver = receiver;
    this.strangers = strangers;
  }

  @Override
  public void send(long member, byte[] message) {
    sendFrame(member, frame(message));
  }

  @Override
  public void broadcast(byte[] message) {
    broadcastFrame(frame(message));
  }

  @Override
  void receive(byte[] frame) {
    Kind kind = Kind.of(frame);
    if (kind == null) {
      strangers.met(Strangers.Reason.UNKNOWN_FORMAT);
    } else if (kind == Kind.PLAIN) {
      receiver.accept(Arrays.copyOfRange(frame, 1, frame.length));
    } else if (kind.isSealed()) {
      strangers.met(Strangers.Reason.WE_HAVE_NO_SECRET);
      if (!kind.isRefusal() && strangers.mayRefuse()) {
        broadcastFrame(new byte[] {Kind.PLAIN_REFUSAL.code});
      }
    }
  }

  private static byte[] frame(byte[] message) {
    byte[] frame = new byte[1 + message.length];
    frame[0] = Kind.PLAIN.code;
    System.arraycopy(message, 0, frame, 1, message.length);
    return frame;
  }
}
