package io.coopcache.internal.protocol;

import static io.coopcache.internal.protocol.FaultRun.require;

import io.coopcache.internal.view.ClusterTree;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** In a group at rest, the directory names exactly the copies that the stores hold. */
final class DirectoryAudit {
  private DirectoryAudit() {}

  static void check(List<GroupCache> caches) {
    Map<Integer, Directory> directories = new HashMap<>();
    caches.forEach(cache -> directories.put(cache.protocol.self(), cache.directory));
    Map<Key, byte[]> values = new HashMap<>();
    for (GroupCache cache : caches) {
      require(
          cache.copies().size() == cache.store().entries(), "A store and its directory disagree");
      require(
          cache.protocol.operations.all().isEmpty(),
          "Left pending: " + cache.protocol.operations.all());
      for (KeyState state : cache.directory.states.all()) {
        require(
            state.currentActivity() == null && !state.isEmpty(), "A key's state was left behind");
        int parent = cache.protocol.parent(state);
        KeyState above =
            parent == ClusterTree.NO_PARENT ? null : directories.get(parent).states.get(state);
        require(
            parent == ClusterTree.NO_PARENT
                || (above != null && above.hasChild(cache.protocol.self())),
            "A copy is not on record");
        for (int i = 0; i < state.childCount(); i++) {
          require(
              directories.get(state.child(i)).states.get(state) != null,
              "A child is on record for nothing");
        }
        HeldCopy copy = state.copy;
        if (copy != null) {
          byte[] value = (byte[]) copy.value;
          require(
              Arrays.equals(values.computeIfAbsent(state, unused -> value), value),
              "Two copies of one key differ");
        }
      }
    }
  }
}
