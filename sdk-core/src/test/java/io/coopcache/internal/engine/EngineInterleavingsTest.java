package io.coopcache.internal.engine;

import static io.coopcache.internal.store.Interleavings.explore;
import static io.coopcache.internal.store.Interleavings.require;
import static io.coopcache.internal.store.Interleavings.together;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.TestCopy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;

@EnabledOnJre(value = JRE.JAVA_17, disabledReason = "On 25, Lincheck misses a planted lost update")
class EngineInterleavingsTest {
  @Test
  void theIndexKeepsNoRetiredCopyAndLosesNoLiveOne() {
    explore(
        () -> {
          var index = new CopyIndex<String, TestCopy>(key -> key);
          var old = new TestCopy();
          var fresh = new TestCopy();
          together(
              () -> index.add("k", old),
              () -> {
                old.value = null;
                index.onRetired(old);
                index.add("k", fresh);
              });
          index.add("k", fresh);
          require(index.get("k") == fresh, "the live copy is hidden");
          fresh.value = null;
          index.onRetired(fresh);
          require(index.get("k") == null, "a retired copy stayed");
        });
  }

  @Test
  void twoFirstHitsIndexACopyOnce() {
    explore(
        () -> {
          var index = new CopyIndex<String, TestCopy>(key -> key);
          var copy = new TestCopy();
          together(() -> index.add("k", copy), () -> index.add("k", copy));
          require(index.get("k") == copy, "neither hit added the copy");
          copy.value = null;
          index.onRetired(copy);
          require(index.get("k") == null, "it was added twice");
        });
  }

  @Test
  void aPutWithoutTheLockIsSeenByTheLocksHolderOrRefused() {
    explore(
        () -> {
          var copy = new LocalCopy<>("k", "old", Copy.NEVER, 0, 1);
          boolean[] replaced = {false};
          together(
              () -> replaced[0] = copy.tryReplace("put"),
              () -> {
                copy.pin();
                copy.set(copy.packed() + " processed", true);
                copy.unpin();
              });
          Object value = copy.packed();
          require(
              replaced[0]
                  ? value.equals("put") || value.equals("put processed")
                  : value.equals("old processed"),
              "a write was lost");
        });
  }

  @Test
  void aPutWithoutTheLockNeverRevivesARetiredCopy() {
    explore(
        () -> {
          var copy = new LocalCopy<>("k", "old", Copy.NEVER, 0, 1);
          together(() -> copy.tryReplace("put"), () -> copy.value = null);
          require(copy.packed() == null, "it came back");
        });
  }
}
