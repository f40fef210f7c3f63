package io.coopcache.internal.view;

import java.util.List;

/**
 * The clusters of a view, and each key's homes in them.
 *
 * <p>A cluster's home is its member with the highest score for the key, so it is also the home of
 * the smaller clusters that it stands in. That makes a tree of members for each key: a member's
 * parent is the home of its smallest cluster that it is not itself the home of.
 */
public final class ClusterTree {
  public static final int NO_PARENT = -1;

  private final long[] ids;
  private final Cluster[] smallest;
  private final Cluster root;

  public ClusterTree(View view) {
    ids = view.members().stream().mapToLong(MemberInfo::id).toArray();
    smallest = new Cluster[ids.length];
    int depth = view.members().stream().mapToInt(m -> m.location().size()).max().orElse(0);
    root = new Cluster(0, ids.length, depth, null);
    divide(view.members(), root, 0);
  }

  private void divide(List<MemberInfo> members, Cluster cluster, int depth) {
    int from = cluster.from();
    while (from < cluster.to() && members.get(from).location().size() == depth) {
      smallest[from++] = cluster;
    }
    while (from < cluster.to()) {
      String name = members.get(from).location().get(depth);
      int to = from + 1;
      while (to < cluster.to() && members.get(to).location().get(depth).equals(name)) {
        to++;
      }
      divide(members, new Cluster(from, to, cluster.level() - 1, cluster), depth + 1);
      from = to;
    }
  }

  public Cluster root() {
    return root;
  }

  public Cluster smallestOf(int member) {
    return smallest[member];
  }

  /** The smallest cluster that holds both members. */
  public Cluster shared(int a, int b) {
    Cluster cluster = smallest[a];
    while (cluster != null && !cluster.contains(b)) {
      cluster = cluster.parent();
    }
    return cluster == null ? root : cluster;
  }

  public int home(Cluster cluster, long keyHash) {
    int home = cluster.from();
    long best = Long.MIN_VALUE;
    for (int member = home; member < cluster.to(); member++) {
      long score = score(ids[member], keyHash);
      if (score > best) {
        best = score;
        home = member;
      }
    }
    return home;
  }

  public int rootHome(long keyHash) {
    return home(root, keyHash);
  }

  public int parent(int member, long keyHash) {
    for (Cluster cluster = smallest[member]; cluster != null; cluster = cluster.parent()) {
      int home = home(cluster, keyHash);
      if (home != member) {
        return home;
      }
    }
    return NO_PARENT;
  }

  /** The child of {@code ancestor} on the way down to {@code member}. */
  public int childTowards(int ancestor, int member, long keyHash) {
    int child = member;
    for (int up = parent(child, keyHash); up != ancestor; up = parent(child, keyHash)) {
      if (up == NO_PARENT) {
        throw new IllegalArgumentException(member + " is not below " + ancestor);
      }
      child = up;
    }
    return child;
  }

  /** A bijection of {@code id ^ keyHash}, so two members never tie. Part of the wire format. */
  private static long score(long id, long keyHash) {
    long mixed = (id ^ keyHash) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
    return mixed ^ (mixed >>> 32);
  }
}
