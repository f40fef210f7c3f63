package io.coopcache;

import java.util.List;

/**
 * A group as one member sees it.
 *
 * @param name the group's name
 * @param members its members, this one included
 * @param healthy whether this member may use its copies now: enough members have lately heard it
 */
public record GroupStatus(String name, List<Member> members, boolean healthy) {
  /** Copies the list. */
  public GroupStatus {
    members = List.copyOf(members);
  }

  /**
   * One member.
   *
   * @param id a random name, which a restart changes
   * @param location its path in the cluster tree, or an empty string
   * @param distanceMillis the round trip to it, configured or measured
   * @param self whether it is the member that was asked
   */
  public record Member(String id, String location, double distanceMillis, boolean self) {}
}
