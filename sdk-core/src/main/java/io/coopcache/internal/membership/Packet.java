package io.coopcache.internal.membership;

import io.coopcache.internal.view.MemberInfo;
import io.coopcache.internal.view.View;
import io.coopcache.internal.view.ViewId;
import io.coopcache.internal.wire.Message;
import java.util.List;

/** What crosses the transport, which may lose, repeat or reorder it. */
public sealed interface Packet {
  long sender();

  /** Broadcast by starting members and by leaders, so that strangers find each other. */
  record Beacon(MemberInfo member) implements Packet {
    @Override
    public long sender() {
      return member.id();
    }
  }

  /**
   * Renews leases, elects the leader, measures distance, and reports on the link.
   *
   * @param replies how many more heartbeats may go back and forth at once, to shorten a handshake
   */
  record Heartbeat(
      MemberInfo member,
      Standing standing,
      long sentAt,
      Echo echo,
      long received,
      long sent,
      int replies)
      implements Packet {
    @Override
    public long sender() {
      return member.id();
    }
  }

  /** A leader's new view. */
  record Announcement(long sender, View view) implements Packet {}

  /** The sender has stopped using its copies, so nobody need wait out its lease. */
  record Goodbye(long sender) implements Packet {}

  /** Messages on a link. Frames are numbered from 1 in each view. */
  record Frame(long sender, ViewId view, long number, long received, List<Message> messages)
      implements Packet {
    public int size() {
      int size = 32;
      for (Message message : messages) {
        size += message.size();
      }
      return size;
    }
  }

  /**
   * Frames up to {@code received} have arrived; those after it, up to {@code missing}, have not.
   */
  record Receipt(long sender, ViewId view, long received, long missing) implements Packet {}

  /**
   * How the sender sees the group.
   *
   * @param reach how many members it hears, itself included
   * @param weak it hears too few to lead
   * @param silent the members of its view that it does not hear
   */
  record Standing(
      ViewId view, long leader, int reach, boolean weak, boolean wantsView, List<Long> silent) {
    static final Standing UNKNOWN = new Standing(ViewId.NONE, 0, 1, false, false, List.of());
  }

  /**
   * The recipient's last heartbeat, as the sender got it.
   *
   * @param sentAt on the recipient's clock, or -1 if none has come
   * @param receivedAt on the sender's clock
   * @param vouchedIn the view that both were in, if the sender promised to wait out the lease
   */
  record Echo(long sentAt, long receivedAt, ViewId vouchedIn) {
    static final Echo NONE = new Echo(-1, 0, ViewId.NONE);
  }
}
