package io.coopcache.internal.membership;

import io.coopcache.internal.view.ViewId;

/**
 * Until when a member may use its copies. A paused member does not know that it was dropped, so it
 * counts from when it sent the heartbeats that a quorum vouched for.
 */
public final class Lease {
  private volatile long until;
  private ViewId grantedIn = ViewId.NONE;

  /** Safe on any thread. Ask before reading a copy: a renewal may have dropped it meanwhile. */
  public boolean isValid(long now) {
    return now < until;
  }

  /** Whether the others may have gone on in a view without this member. */
  boolean hasLapsed(long now, ViewId view) {
    return now >= until && !grantedIn.equals(view) && !grantedIn.equals(ViewId.NONE);
  }

  /** Whether it is valid, and was granted in this view. */
  public boolean isCurrent(long now, ViewId view) {
    return now < until && grantedIn.equals(view);
  }

  void renew(long newUntil, ViewId view) {
    grantedIn = view;
    until = newUntil;
  }

  void limit(long latest) {
    until = Math.min(until, latest);
  }

  void end() {
    until = 0;
    grantedIn = ViewId.NONE;
  }
}
