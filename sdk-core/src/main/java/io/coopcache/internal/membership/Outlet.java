package io.coopcache.internal.membership;

/** Where a member's packets leave. Neither method blocks or calls back into the member. */
public interface Outlet {
  void send(long member, Packet packet);

  void broadcast(Packet packet);

  /** Nothing more is planned for that member. */
  default void forget(long member) {}
}
