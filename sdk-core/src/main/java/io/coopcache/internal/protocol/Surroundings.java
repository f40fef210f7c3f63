package io.coopcache.internal.protocol;

import io.coopcache.internal.policy.Neighbours;
import io.coopcache.internal.policy.Quote;
import io.coopcache.internal.view.Cluster;
import io.coopcache.internal.view.ClusterTree;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The view as one cache's policy sees it. */
final class Surroundings implements Neighbours {
  private final Protocol protocol;
  private final long cache;
  private final Map<Integer, Quote> quotes = new HashMap<>();

  Surroundings(Protocol protocol, long cache) {
    this.protocol = protocol;
    this.cache = cache;
  }

  void onView() {
    quotes.clear();
  }

  void onQuote(int member, Quote quote) {
    quotes.put(member, quote);
  }

  @Override
  public int self() {
    return protocol.self();
  }

  @Override
  public int size() {
    return protocol.view().size();
  }

  @Override
  public boolean isOpen(int member) {
    return protocol.roster.isOpen(member, cache);
  }

  @Override
  public float distance(int a, int b) {
    return protocol.distance(a, b);
  }

  @Override
  public int rootHome(long keyHash) {
    return protocol.tree().rootHome(keyHash);
  }

  @Override
  public int homes(long keyHash) {
    ClusterTree tree = protocol.tree();
    int homes = 0;
    for (Cluster cluster = tree.smallestOf(self());
        cluster != null && tree.home(cluster, keyHash) == self();
        cluster = cluster.parent()) {
      homes++;
    }
    return homes;
  }

  @Override
  public @Nullable Quote quote(int member) {
    return quotes.get(member);
  }

  @Override
  public long now() {
    return protocol.now();
  }
}
