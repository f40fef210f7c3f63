package io.coopcache.internal.membership;

import io.coopcache.internal.view.View;
import io.coopcache.internal.wire.Message;
import java.util.Arrays;
import java.util.BitSet;

/** A member's links in one view, by the peer's index. */
public final class Links {
  private final Link[] links;
  private final BitSet touched = new BitSet();

  Links(long self, View view, Outlet outlet) {
    links = new Link[view.size()];
    Arrays.setAll(links, peer -> new Link(self, view.idOf(peer), view.id(), outlet));
  }

  /** Queues a message until {@link #flush}, so that those of one step share a frame. */
  public void send(int peer, Message message) {
    touch(peer).send(message);
  }

  public boolean isCongested(int peer) {
    return links[peer].isCongested();
  }

  public void flush() {
    for (int peer = touched.nextSetBit(0); peer >= 0; peer = touched.nextSetBit(peer + 1)) {
      links[peer].flush();
    }
    touched.clear();
  }

  /** The link, which will be flushed at the end of this step. */
  Link touch(int peer) {
    touched.set(peer);
    return links[peer];
  }

  /** Returns false if some link is broken. */
  boolean tick(long now, Timing timing) {
    boolean whole = true;
    for (Link link : links) {
      whole &= link.tick(now, timing);
    }
    return whole;
  }
}
