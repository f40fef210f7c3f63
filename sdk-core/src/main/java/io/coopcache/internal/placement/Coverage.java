package io.coopcache.internal.placement;

/** Tells how far each member is from a copy, for one key at a time. */
public final class Coverage {
  private final Hierarchy tree;

  /** A node has a copy if its mark is the current one, so nothing is cleared between keys. */
  private final int[] marks;

  private int mark = 1;

  public Coverage(Hierarchy tree) {
    this.tree = tree;
    marks = new int[tree.nodes()];
  }

  public void select(Placement placement, int key) {
    mark++;
    for (int copy = placement.start(key); copy < placement.end(key); copy++) {
      int node = placement.holder(copy);
      while (node != Hierarchy.NONE && marks[node] != mark) {
        marks[node] = mark;
        node = tree.parent(node);
      }
    }
  }

  /** Infinite if the key has no copy. */
  public double distance(int member) {
    for (int node = member; node != Hierarchy.NONE; node = tree.parent(node)) {
      if (marks[node] == mark) {
        return tree.diameter(node);
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
