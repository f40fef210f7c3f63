package io.coopcache.internal.view;

import org.jspecify.annotations.Nullable;

/**
 * The members from index {@code from} up to but not including {@code to}.
 *
 * @param level 0 for the deepest locations, and one more for each step towards the root
 */
public record Cluster(int from, int to, int level, @Nullable Cluster parent) {
  public boolean contains(int member) {
    return member >= from && member < to;
  }
}
