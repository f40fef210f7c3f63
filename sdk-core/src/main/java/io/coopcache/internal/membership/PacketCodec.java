package io.coopcache.internal.membership;

import io.coopcache.internal.view.MemberInfo;
import io.coopcache.internal.view.View;
import io.coopcache.internal.view.ViewId;
import io.coopcache.internal.wire.MalformedException;
import io.coopcache.internal.wire.Message;
import io.coopcache.internal.wire.MessageTypes;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Packets as bytes: a version, a kind, the sender, and the rest. Safe on any thread. */
public final class PacketCodec {
  /** Rises only when a member of the release before could not follow. */
  public static final int VERSION = 1;

  private static final Logger log = LoggerFactory.getLogger(PacketCodec.class);
  private static final int BEACON = 1;
  private static final int HEARTBEAT = 2;
  private static final int ANNOUNCEMENT = 3;
  private static final int GOODBYE = 4;
  private static final int FRAME = 5;
  private static final int RECEIPT = 6;

  private final MessageTypes types;
  private volatile boolean warnedOfVersion;
  private volatile boolean warnedOfDamage;

  public PacketCodec(MessageTypes types) {
    this.types = types;
  }

  public byte[] encode(Packet packet) {
    WireOut out = new WireOut(packet instanceof Packet.Frame frame ? frame.size() + 32 : 192);
    out.writeByte(VERSION);
    out.writeLong(packet.sender());
    if (packet instanceof Packet.Frame frame) {
      out.writeByte(FRAME);
      frame.view().write(out);
      out.writeNumber(frame.number());
      out.writeNumber(frame.received());
      out.writeList(frame.messages(), message -> MessageTypes.write(message, out));
    } else if (packet instanceof Packet.Heartbeat heartbeat) {
      out.writeByte(HEARTBEAT);
      write(heartbeat, out);
    } else if (packet instanceof Packet.Receipt receipt) {
      out.writeByte(RECEIPT);
      receipt.view().write(out);
      out.writeNumber(receipt.received());
      out.writeNumber(receipt.missing());
    } else if (packet instanceof Packet.Beacon beacon) {
      out.writeByte(BEACON);
      beacon.member().write(out);
    } else if (packet instanceof Packet.Announcement announcement) {
      out.writeByte(ANNOUNCEMENT);
      announcement.view().write(out);
    } else {
      out.writeByte(GOODBYE);
    }
    return out.toBytes();
  }

  /** Returns null for bytes that this member cannot read, and logs why the first time. */
  public @Nullable Packet decode(byte[] bytes) {
    try {
      WireIn in = new WireIn(bytes);
      int version = in.readByte();
      if (version == VERSION) {
        return read(in);
      }
      if (!warnedOfVersion) {
        warnedOfVersion = true;
        log.error(
            "A member of this group speaks protocol version {} and this one speaks {}, so they stay apart and do not"
                + " see each other's writes. Give them the same CoopCache release and the same coopcache.secret.",
            version,
            VERSION);
      }
    } catch (MalformedException e) {
      if (!warnedOfDamage) {
        warnedOfDamage = true;
        log.warn("Ignoring a damaged message, and any more like it: {}", e.getMessage());
      }
    }
    return null;
  }

  private @Nullable Packet read(WireIn in) {
    long sender = in.readLong();
    return switch (in.readByte()) {
      case FRAME ->
          new Packet.Frame(
              sender, ViewId.read(in), in.readNumber(), in.readNumber(), readMessages(in));
      case HEARTBEAT -> readHeartbeat(in);
      case RECEIPT -> new Packet.Receipt(sender, ViewId.read(in), in.readNumber(), in.readNumber());
      case BEACON -> new Packet.Beacon(MemberInfo.read(in));
      case ANNOUNCEMENT -> new Packet.Announcement(sender, View.read(in));
      case GOODBYE -> new Packet.Goodbye(sender);
      default -> null;
    };
  }

  private List<Message> readMessages(WireIn in) {
    List<Message> messages = new ArrayList<>(2);
    for (int left = in.readCount(); left > 0; left--) {
      Message message = types.read(in);
      if (message != null) {
        messages.add(message);
      }
    }
    return messages;
  }

  private static void write(Packet.Heartbeat heartbeat, WireOut out) {
    heartbeat.member().write(out);
    Packet.Standing standing = heartbeat.standing();
    standing.view().write(out);
    out.writeLong(standing.leader());
    out.writeNumber(standing.reach());
    out.writeBoolean(standing.weak());
    out.writeBoolean(standing.wantsView());
    out.writeList(standing.silent(), out::writeLong);
    out.writeNumber(heartbeat.sentAt());
    out.writeNumber(heartbeat.echo().sentAt());
    out.writeNumber(heartbeat.echo().receivedAt());
    heartbeat.echo().vouchedIn().write(out);
    out.writeNumber(heartbeat.received());
    out.writeNumber(heartbeat.sent());
    out.writeByte(heartbeat.replies());
  }

  private static Packet readHeartbeat(WireIn in) {
    return new Packet.Heartbeat(
        MemberInfo.read(in),
        new Packet.Standing(
            ViewId.read(in),
            in.readLong(),
            in.readInt(),
            in.readBoolean(),
            in.readBoolean(),
            in.readList(WireIn::readLong)),
        in.readNumber(),
        new Packet.Echo(in.readNumber(), in.readNumber(), ViewId.read(in)),
        in.readNumber(),
        in.readNumber(),
        in.readByte());
  }
}
