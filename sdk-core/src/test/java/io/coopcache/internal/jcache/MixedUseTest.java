package io.coopcache.internal.jcache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coopcache.CachePolicy;
import io.coopcache.CoopCache;
import io.coopcache.CoopCacheConfiguration;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import javax.cache.CacheException;
import javax.cache.integration.CacheLoaderException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Features and faults that meet in one cache of a group. */
final class MixedUseTest {
  private final Members members = new Members().start(Members.Mode.GROUP);
  private final CountDownLatch entered = new CountDownLatch(1);
  private final CountDownLatch proceed = new CountDownLatch(1);

  private record Entity(int id, String label) implements Serializable {
    @Override
    public boolean equals(Object other) {
      return other instanceof Entity entity && id == entity.id;
    }

    @Override
    public int hashCode() {
      return id;
    }
  }

  @AfterEach
  void close() {
    proceed.countDown();
    members.close();
  }

  @Test
  void keysThatAreEqualWithOtherBytesAreSeparateEntriesOnEveryMember() {
    List<CoopCache<Entity, String>> caches = members.caches(new CoopCacheConfiguration<>());
    caches.get(0).put(new Entity(1, "x"), "first");
    assertThat(caches.get(0).get(new Entity(1, "x"))).isEqualTo("first");
    caches.get(0).put(new Entity(1, "y"), "second");

    assertThat(caches).allMatch(cache -> cache.get(new Entity(1, "y")).equals("second"));
  }

  @Test
  void aCacheCannotBeReplicatedOnSomeMembersOnly() {
    var replicated = new CoopCacheConfiguration<String, String>().setPolicy(CachePolicy.REPLICATED);
    members.manager(0).createCache("one", replicated).put("k", "v");
    members.manager(0).createCache("two", new CoopCacheConfiguration<>()).clear();

    assertThatThrownBy(() -> members.manager(1).createCache("one", new CoopCacheConfiguration<>()))
        .isInstanceOf(CacheException.class)
        .hasMessageContaining("replicated on some members");
    assertThatThrownBy(() -> members.manager(1).createCache("two", replicated))
        .isInstanceOf(CacheException.class)
        .hasMessageContaining("replicated on some members");
    assertThat(members.manager(1).createCache("one", replicated).get("k")).isEqualTo("v");
  }

  @Test
  void aFailingLoadRunsOnceThoughAMemberListens() {
    AtomicInteger loads = new AtomicInteger();
    List<CoopCache<String, String>> caches =
        members.caches(
            Calls.readThrough(
                key -> {
                  loads.incrementAndGet();
                  pause();
                  throw new IllegalStateException("The origin is down");
                }));
    Recorder.on(caches.get(2), false);
    List<Calls.Call<String>> calls =
        new ArrayList<>(List.of(Calls.start(() -> caches.get(0).get("k"))));
    Calls.await(entered);
    for (int i = 0; i < 5; i++) {
      calls.add(Calls.start(() -> caches.get(0).get("k")).untilBlocked());
    }
    proceed.countDown();

    calls.forEach(
        call -> assertThatThrownBy(call::result).isInstanceOf(CacheLoaderException.class));
    assertThat(loads).hasValue(1);
  }

  @Test
  void listenersOnEveryMemberHearOnceOfALoadThatWasUnderWayWhenTheyRegistered() throws Exception {
    List<CoopCache<String, String>> caches = members.caches(Calls.readThrough(key -> pause()));
    var load = Calls.start(() -> caches.get(0).get("k"));
    Calls.await(entered);
    var here = Recorder.on(caches.get(0), true);
    var there = Recorder.on(caches.get(1), true);
    proceed.countDown();

    assertThat(load.result()).isEqualTo("v");
    assertThat(here.heard()).isEqualTo(there.heard()).containsExactly("CREATED k null>v");
  }

  @Test
  void anInterruptedCommitStillReachesTheWritersOwnListeners() throws Exception {
    List<CoopCache<String, String>> caches = members.caches(new CoopCacheConfiguration<>());
    var listener = Recorder.on(caches.get(0), false);
    Recorder.on(caches.get(1), true);
    AtomicBoolean stillInterrupted = new AtomicBoolean();
    Calls.start(
            () -> {
              caches
                  .get(0)
                  .invoke(
                      "k",
                      (entry, unused) -> {
                        entry.setValue("v");
                        Thread.currentThread().interrupt();
                        return null;
                      });
              stillInterrupted.set(Thread.interrupted());
              return null;
            })
        .result();

    Calls.until(() -> listener.count() == 1);
    assertThat(stillInterrupted).isTrue();
  }

  @Test
  void aMemberThatClosesDuringAWriteLeavesNoOldValue() {
    List<CoopCache<String, String>> caches = members.caches(new CoopCacheConfiguration<>());
    caches.get(1).put("k", "old");
    Calls.start(() -> caches.get(0).invoke("k", (entry, unused) -> pause()));
    Calls.await(entered);
    members.manager(0).close();

    assertThat(caches.get(1).get("k")).isNull();
  }

  private String pause() {
    entered.countDown();
    Calls.await(proceed);
    return "v";
  }
}
