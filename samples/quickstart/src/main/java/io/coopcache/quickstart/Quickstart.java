package io.coopcache.quickstart;

import io.coopcache.CoopCacheManager;
import io.coopcache.GroupConfiguration;
import javax.cache.Cache;
import javax.cache.configuration.MutableConfiguration;

/** Two members of one group. In production each would be an instance of your service. */
public final class Quickstart {
  private Quickstart() {}

  public static void main(String[] args) {
    var shop = new GroupConfiguration("shop");
    try (var a = CoopCacheManager.open(shop);
        var b = CoopCacheManager.open(shop)) {
      Cache<String, Integer> pricesOnA = a.createCache("prices", new MutableConfiguration<>());
      Cache<String, Integer> pricesOnB = b.createCache("prices", new MutableConfiguration<>());

      pricesOnA.put("tea", 3);
      System.out.println(pricesOnB.get("tea")); // 3, fetched from a
      pricesOnA.put("tea", 4);
      System.out.println(pricesOnB.get("tea")); // 4, never 3
    }
  }
}
