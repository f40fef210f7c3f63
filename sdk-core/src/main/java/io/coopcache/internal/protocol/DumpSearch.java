package io.coopcache.internal.protocol;

import io.coopcache.internal.policy.Policy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Zhang and Wu's GET_H with a step of two, for a batch of victims. The evicting member asks its
 * neighbours in the policy's overlay what room would cost. One whose cost is above the threshold
 * asks its own neighbours, who answer the evicting member directly. Each victim is then handed off
 * to the cheapest.
 *
 * <p>A cache runs one search at a time. What it evicts meanwhile forms the next batch.
 */
final class DumpSearch extends Operation {
  /** A victim that finds the next batch this large is dropped. */
  static final int MAX_BATCH_COPIES = 256;

  private static final int MAX_BATCH_BYTES = 4 << 20;

  /** The paper's delta, as a share of the victim's utility. */
  private static final float THRESHOLD = 0.5f;

  private final GroupCache cache;
  private final List<Departure> waiting = new ArrayList<>();
  private long waitingBytes;
  private boolean running;
  private boolean asked;

  private List<Departure> batch = List.of();
  private float[] lowestCosts = {};
  private int[] takers = {};
  private int awaitedNeighbours;

  /** Below zero while answers to a relayed question are ahead of the news that it was relayed. */
  private int awaitedBeyond;

  DumpSearch(GroupCache cache) {
    super(cache.protocol);
    this.cache = cache;
  }

  boolean isFull() {
    return waiting.size() >= MAX_BATCH_COPIES || waitingBytes >= MAX_BATCH_BYTES;
  }

  void add(Departure departure) {
    waiting.add(departure);
    waitingBytes += departure.value.bytes();
    if (!running) {
      running = true;
      protocol.later(this::startBatch);
    }
  }

  private void startBatch() {
    batch = List.copyOf(waiting);
    waiting.clear();
    waitingBytes = 0;
    lowestCosts = new float[batch.size()];
    takers = new int[batch.size()];
    Arrays.fill(lowestCosts, Float.POSITIVE_INFINITY);
    Arrays.fill(takers, Policy.NOBODY);
    asked = false;
    start();
  }

  @Override
  void begin() {
    int[] neighbours = cache.policy().overlay();
    // A second call is in a new view, which has voided the victims.
    if (asked || neighbours.length == 0 || !cache.isOpen()) {
      finish();
      return;
    }
    asked = true;
    List<DumpMessages.Offer> offers =
        batch.stream()
            .map(d -> new DumpMessages.Offer(d.parcel.victim(), d.value.bytes()))
            .toList();
    awaitedBeyond = 0;
    awaitedNeighbours =
        ask(cache, new DumpMessages.GetH(id, cache.id(), protocol.self(), false, offers));
    if (awaitedNeighbours == 0) {
      finish();
    }
  }

  static void onGetH(Protocol protocol, DumpMessages.GetH question) {
    GroupCache cache = protocol.directory(question.cache()).cache;
    List<Float> costs = new ArrayList<>();
    int relayedTo = 0;
    if (cache != null && !cache.handingOver) {
      cache.store().catchUp();
      boolean cheap = true;
      for (DumpMessages.Offer offer : question.offers()) {
        float cost = cache.policy().roomCost(offer.victim(), offer.bytes());
        costs.add(cost);
        cheap &= cost <= THRESHOLD * offer.victim().worth();
      }
      if (!cheap && !question.relayed()) {
        relayedTo =
            ask(
                cache,
                new DumpMessages.GetH(
                    question.operation(), cache.id(), question.evictor(), true, question.offers()));
      }
    }
    protocol.send(
        question.evictor(),
        new DumpMessages.RoomCosts(question.operation(), question.relayed(), relayedTo, costs));
  }

  /** Returns how many neighbours were asked. */
  private static int ask(GroupCache cache, DumpMessages.GetH question) {
    Protocol protocol = cache.protocol;
    int count = 0;
    for (int neighbour : cache.policy().overlay()) {
      if (neighbour != question.evictor()
          && !protocol.membership.isQuiet(neighbour, protocol.now())
          && !protocol.membership.links().isCongested(neighbour)) {
        protocol.send(neighbour, question);
        count++;
      }
    }
    return count;
  }

  /** Of equal costs the first to arrive wins, which tends to be the nearest. */
  @Override
  void onReply(int from, Reply reply) {
    if (!(reply instanceof DumpMessages.RoomCosts answer)) {
      return;
    }
    for (int i = 0; i < Math.min(takers.length, answer.costs().size()); i++) {
      if (answer.costs().get(i) < lowestCosts[i]) {
        lowestCosts[i] = answer.costs().get(i);
        takers[i] = from;
      }
    }
    if (answer.relayed()) {
      awaitedBeyond--;
    } else {
      awaitedNeighbours--;
      awaitedBeyond += answer.relayedTo();
    }
    if (awaitedNeighbours == 0 && awaitedBeyond == 0) {
      finish();
    }
  }

  @Override
  long patience() {
    return protocol.timing.heartbeat();
  }

  @Override
  void onView() {
    Arrays.fill(takers, Policy.NOBODY);
  }

  @Override
  void fail(String why) {
    onView();
    finish();
  }

  private void finish() {
    end();
    for (int i = 0; i < batch.size(); i++) {
      if (takers[i] == Policy.NOBODY || !cache.isOpen()) {
        batch.get(i).drop();
      } else {
        protocol.handOffs.send(batch.get(i), takers[i]);
      }
    }
    batch = List.of();
    running = !waiting.isEmpty();
    if (running) {
      protocol.later(this::startBatch);
    }
  }
}
