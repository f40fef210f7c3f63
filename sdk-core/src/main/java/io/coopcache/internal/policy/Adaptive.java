package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The default policy. Each stop of a walk bids the rate at which it expects the key and the worth
 * of its lowest copy, and keeps a copy if that would save more than it displaces.
 *
 * <p>One copy of a key, the <em>anchor</em>, is valued at the cost of a load, and the others only
 * at the way to the next copy. The anchor is with the root home if that wants it, where any member
 * finds it in the fewest hops. Only anchors are handed off, and only to much cheaper room.
 *
 * <p>The stops decide one by one, from the top. The en-route dynamic program would subtract the
 * rates of the stops below, but a learned rate already leaves out what those stops tend to keep.
 */
final class Adaptive extends AdaptiveRanking implements Policy {
  /** The root home's bid for a key that is mostly written: a read leaves no copy of it. */
  private static final Bid VETO = new Bid(-1, Float.POSITIVE_INFINITY);

  private @Nullable Neighbours neighbours;
  private @Nullable Market market;
  private @Nullable WriteBalance writes;

  /** A victim from another member that is about to be added. */
  private @Nullable Arriving arriving;

  private record Arriving(Copy copy, Victim victim) {}

  Adaptive(Room room) {
    super(room);
  }

  @Override
  public void onView(Neighbours view) {
    joinGroup();
    neighbours = view;
    market = new Market(view, forecast().now());
  }

  @Override
  public void onAdd(Copy copy) {
    if (neighbours == null) {
      super.onAdd(copy);
      return;
    }
    if (arriving != null && arriving.copy() == copy) {
      // Every miss in the group may come here now, as it would to the root home.
      forecast().onAdd(copy, Forecast.ROOT);
      copy.rate = Math.max(copy.rate, arriving.victim().rate());
      copy.usedAt -= (int) (arriving.victim().idle() * pace());
    } else {
      forecast().onAdd(copy, role(copy.keyHash()));
    }
    arriving = null;
    add(copy);
  }

  @Override
  public Bid onRequest(long keyHash, boolean own) {
    int role = role(keyHash);
    float rate = forecast().onMiss(keyHash, role);
    return countRead(keyHash) ? VETO : bid(rate, role);
  }

  @Override
  public void onWrite(long keyHash) {
    if (role(keyHash) == Forecast.ROOT) {
      if (writes == null) {
        writes = new WriteBalance();
      }
      writes.onWrite(keyHash);
    }
  }

  @Override
  public Bid bidForWritten(long keyHash) {
    float rate = forecast().rate(keyHash);
    if (rate == 0 || role(keyHash) != Forecast.ROOT) {
      return Bid.NONE;
    }
    return bid(rate, Forecast.ROOT);
  }

  @Override
  public float[] keepers(Walk walk) {
    int[] stops = walk.members();
    int top = stops.length - 1;
    boolean loaded = walk.source() == NOBODY;
    if (walk.bids()[top].equals(VETO) || (!loaded && countRead(walk.keyHash()))) {
      return loaded ? walk.askerOnly() : walk.nobody();
    }
    float[] costs = walk.nobody();
    // A miss at the stop in hand would travel `way` to `next`, wait there, and come straight back.
    int next = loaded ? stops[top] : walk.source();
    float way = oneWay(stops[top], next);
    float wait = loaded ? walk.loadCost() : 0;
    for (int stop = top; stop >= 0; stop--) {
      float cost = way + wait + oneWay(next, stops[stop]);
      if (stops[stop] != walk.source() && pays(walk.bids()[stop], cost, walk.bytes())) {
        costs[stop] = cost;
        next = stops[stop];
        way = 0;
        wait = 0;
      }
      way += stop == 0 ? 0 : oneWay(stops[stop - 1], stops[stop]);
    }
    return costs;
  }

  @Override
  public Quote quote(boolean hasRoom) {
    return new Quote(price() * pace(), 0);
  }

  @Override
  public double handOverOrder(Copy copy) {
    return worth(copy);
  }

  @Override
  public @Nullable Victim handOff(Copy evicted) {
    // A copy that made room for a victim is dropped, so one eviction moves one copy at most.
    if (arriving != null || market == null || !isAnchor(evicted)) {
      return null;
    }
    float pace = pace();
    float worth = worth(evicted) * pace;
    return worth > market.lowestAsk()
        ? new Victim(worth, evicted.rate, forecast().age(evicted) / pace, 0)
        : null;
  }

  @Override
  public int taker(Victim victim, int[] cluster, boolean root) {
    int self = view().self();
    for (int member : cluster) {
      if (member == self && victim.worth() > Market.ask(quote(false))) {
        return self;
      }
    }
    return market().taker(victim.worth(), cluster, forecast().random(cluster.length));
  }

  @Override
  public boolean takes(Victim victim, Copy copy, boolean hasRoom) {
    boolean takes = hasRoom || victim.worth() > priceFor(copy.bytes, price()) * pace();
    arriving = takes ? new Arriving(copy, victim) : null;
    return takes;
  }

  /** A root home may make room by a hand-off, so its price is at most that of such room. */
  private Bid bid(float rate, int role) {
    float price = price();
    if (role == Forecast.ROOT && price > 0) {
      price = Math.min(price, market().lowestAsk() / pace());
    }
    return new Bid(rate, price);
  }

  private boolean pays(Bid bid, float cost, int bytes) {
    return bid.rate() * weight(cost, bytes) > priceFor(bytes, bid.price());
  }

  private static boolean isAnchor(Copy copy) {
    return copy.cost >= copy.loadCost();
  }

  /** Returns whether the key was mostly written until this read. */
  private boolean countRead(long keyHash) {
    boolean mostlyWritten = isMostlyWritten(keyHash);
    if (writes != null) {
      writes.onRead(keyHash);
    }
    return mostlyWritten;
  }

  private boolean isMostlyWritten(long keyHash) {
    return writes != null && writes.isMostlyWritten(keyHash);
  }

  private int role(long keyHash) {
    Neighbours view = view();
    return view.rootHome(keyHash) == view.self()
        ? Forecast.ROOT
        : Math.min(view.homes(keyHash), Forecast.ROOT - 1);
  }

  private float oneWay(int from, int to) {
    return from == to ? 0 : view().distance(from, to) / 2;
  }

  private float pace() {
    return market().pace(forecast().now());
  }

  private Neighbours view() {
    return Objects.requireNonNull(neighbours);
  }

  private Market market() {
    return Objects.requireNonNull(market);
  }
}
