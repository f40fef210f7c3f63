package io.coopcache.internal.policy;

import org.jspecify.annotations.Nullable;

/** What a policy may know of the view. */
public interface Neighbours {
  int self();

  int size();

  /** Whether that member has this cache open. */
  boolean isOpen(int member);

  /** The round trip between two members, in milliseconds. */
  float distance(int a, int b);

  int rootHome(long keyHash);

  /** The number of clusters in which this member is that key's home. */
  int homes(long keyHash);

  /** The last quote heard from that member. */
  @Nullable Quote quote(int member);

  /** This member's clock, in nanoseconds. */
  long now();
}
