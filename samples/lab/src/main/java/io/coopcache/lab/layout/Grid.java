package io.coopcache.lab.layout;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import io.coopcache.internal.store.Room;
import io.coopcache.lab.cost.Deployment;
import io.coopcache.lab.cost.Meter;
import io.coopcache.lab.cost.Scenario;
import io.coopcache.lab.layout.Layout.Eviction;
import io.coopcache.lab.topology.Topology;
import io.coopcache.lab.workload.Request;
import io.coopcache.lab.workload.Request.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A {@link Layout} at work, modelled in its favour: a key's owner loads it, so a miss needs no
 * second trip to store the value, and a write clears every near cache at once and for nothing.
 */
final class Grid implements Deployment {
  /** What a message is taken to weigh besides the value in it. */
  private static final int ENVELOPE_BYTES = 32;

  private final Layout layout;
  private final Topology topology;
  private final Room room;
  private final Meter meter;
  private final HashFunction hash;
  private final List<Shard> near = new ArrayList<>();
  private final List<Shard> shards = new ArrayList<>();
  private final List<List<Integer>> clusterOf;
  private final List<List<Integer>> clusters;

  Grid(Layout layout, Scenario scenario, Meter meter) {
    this.layout = layout;
    this.meter = meter;
    topology = scenario.topology();
    room = scenario.room();
    hash = Hashing.murmur3_32_fixed(Long.hashCode(scenario.seed()));
    clusterOf =
        IntStream.range(0, topology.size())
            .mapToObj(member -> topology.cluster(member, layout.level()))
            .toList();
    clusters = clusterOf.stream().distinct().toList();
    long capacity = room.countsBytes() ? room.maxBytes() : room.maxEntries();
    long nearRoom = (long) ((double) capacity * layout.nearPercent() / 100);
    for (int member = 0; member < topology.size(); member++) {
      if (nearRoom > 0) {
        near.add(new CaffeineShard(nearRoom, room.countsBytes()));
      }
      if (nearRoom < capacity) {
        shards.add(newShard(capacity - nearRoom, member));
      }
    }
  }

  @Override
  public void serve(int member, Request request) {
    if (request.op() == Op.GET) {
      read(member, request);
    } else {
      write(member, request);
    }
  }

  private void read(int member, Request request) {
    int key = request.key();
    if (!near.isEmpty() && near.get(member).get(key)) {
      meter.hit(request, member, member, 0);
      return;
    }
    if (shards.isEmpty()) {
      meter.load(request, 0);
    } else {
      readFromOwner(member, request);
    }
    if (!near.isEmpty()) {
      near.get(member).put(key, room.sizeOf(request.size()));
    }
  }

  private void readFromOwner(int member, Request request) {
    int owner = owner(clusterOf.get(member), request.key());
    double waited = exchange(member, owner, request.size());
    if (shards.get(owner).get(request.key())) {
      meter.hit(request, member, owner, waited);
    } else {
      shards.get(owner).put(request.key(), room.sizeOf(request.size()));
      backUp(owner, request); // Behind the reader's back.
      meter.load(request, waited);
    }
  }

  /** The value goes to the writer's cluster; all others drop theirs meanwhile. */
  private void write(int member, Request request) {
    int key = request.key();
    boolean put = request.op() == Op.PUT;
    near.forEach(cache -> cache.remove(key));
    double waited = 0;
    if (!shards.isEmpty()) {
      for (List<Integer> cluster : clusters) {
        int owner = owner(cluster, key);
        boolean keeps = put && cluster.contains(member);
        if (keeps) {
          shards.get(owner).put(key, room.sizeOf(request.size()));
        } else {
          shards.get(owner).remove(key);
        }
        double trip = exchange(member, owner, keeps ? request.size() : 0);
        waited = Math.max(waited, trip + backUp(owner, request));
      }
    } else if (put) {
      near.get(member).put(key, room.sizeOf(request.size()));
    }
    meter.write(waited);
  }

  private double backUp(int owner, Request request) {
    if (!layout.backup() || topology.size() == 1) {
      return 0;
    }
    int step = 1 + Math.floorMod(hash.hashInt(~request.key()).asInt(), topology.size() - 1);
    int bytes = request.op() == Op.REMOVE ? 0 : request.size();
    return exchange(owner, (owner + step) % topology.size(), bytes);
  }

  /** Counts a request and its reply, one of which carries the value, and returns the round trip. */
  private double exchange(int from, int to, int valueBytes) {
    if (from != to) {
      meter.message(from, to, ENVELOPE_BYTES);
      meter.message(to, from, (long) ENVELOPE_BYTES + valueBytes);
    }
    return topology.roundTrip(from, to);
  }

  private int owner(List<Integer> cluster, int key) {
    return cluster.get(Math.floorMod(hash.hashInt(key).asInt(), cluster.size()));
  }

  private Shard newShard(long capacity, int member) {
    // Backups take half the room; of an odd slot, every other member gets the use.
    long usable = layout.backup() && topology.size() > 1 ? (capacity + member % 2) / 2 : capacity;
    return layout.eviction() == Eviction.LRU
        ? new LruShard(usable)
        : new CaffeineShard(usable, room.countsBytes());
  }
}
