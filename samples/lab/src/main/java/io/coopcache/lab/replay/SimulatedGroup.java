package io.coopcache.lab.replay;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Ints;
import io.coopcache.internal.membership.Timing;
import io.coopcache.internal.policy.Policies;
import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Load;
import io.coopcache.internal.protocol.Read;
import io.coopcache.internal.protocol.Reader;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.protocol.Written;
import io.coopcache.internal.sim.SimulatedMember;
import io.coopcache.internal.sim.Simulation;
import io.coopcache.internal.store.Copy;
import io.coopcache.lab.cost.Deployment;
import io.coopcache.lab.cost.Meter;
import io.coopcache.lab.cost.Scenario;
import io.coopcache.lab.topology.Topology;
import io.coopcache.lab.workload.Request;
import io.coopcache.lab.workload.Request.Op;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The shipped protocol and one of its policies on every member of a topology, in virtual time. Each
 * request starts when the last has returned, while copies, hand-offs and notices may still be on
 * their way. A load is charged for, but the clock does not wait for it.
 */
final class SimulatedGroup implements Deployment {
  private static final String CACHE = "lab";

  /** A value states its size, so it needs no content. */
  private static final byte[] CONTENT = {};

  /** Lets timers run through a stretch of local hits, which wait for nothing. */
  private static final long PAUSE_NANOS = 1_000;

  private static final double MAX_ROUND_TRIP_MILLIS = 10_000;

  /**
   * Nothing fails here, so heartbeats would only slow the run. They and the time limits are
   * stretched with the widest round trip, which keeps their number per request about the same.
   */
  private static final int STRETCH_PER_MILLI = 20;

  private final Topology topology;
  private final Meter meter;
  private final Simulation simulation;
  private final Timing timing;
  private final List<SimulatedMember> members = new ArrayList<>();
  private final List<GroupCache> caches = new ArrayList<>();
  private final Map<Long, Integer> numberById = new HashMap<>();

  SimulatedGroup(Scenario scenario, String policy, Meter meter) {
    this.meter = meter;
    topology = scenario.topology();
    double widest = Collections.max(topology.distances());
    checkArgument(widest <= MAX_ROUND_TRIP_MILLIS, "a round trip may take at most 10 s");
    timing = Timing.STANDARD.stretched((int) Math.ceil(STRETCH_PER_MILLI * widest));
    simulation = new Simulation(scenario.seed(), new MeteredNetwork(topology, meter), false);
    List<Float> distances = topology.distances().stream().map(Double::floatValue).toList();
    for (int number = 0; number < topology.size(); number++) {
      SimulatedMember member = simulation.add(topology.location(number), distances, timing);
      members.add(member);
      numberById.put(member.info().id(), number);
      GroupCache cache =
          member.open(CACHE, scenario.room(), Policies.create(policy, scenario.room()));
      member.member().planner().start(cache, scenario.planner());
      caches.add(cache);
    }
    simulation.awaitView(timing.right());
    simulation.runFor(timing.heartbeat());
  }

  @Override
  public double heartbeatsPerSecond() {
    return members.size() * (members.size() - 1) * 1e9 / (double) Timing.STANDARD.heartbeat();
  }

  @Override
  public void serve(int member, Request request) {
    Call call = new Call(member, request);
    members.get(member).run(call);
    checkState(simulation.runUntil(call::isDone, timing.right()), "No answer to %s", request);
    simulation.runFor(PAUSE_NANOS);
  }

  /** One request on its way. */
  private final class Call implements Runnable, Reader {
    private final int member;
    private final Request request;
    private final long startedAt = simulation.now();
    private boolean done;

    Call(int member, Request request) {
      this.member = member;
      this.request = request;
    }

    @Override
    public void run() {
      GroupCache cache = caches.get(member);
      Key key = new Key(Ints.toByteArray(request.key()));
      if (request.op() == Op.GET) {
        cache.get(key, true, this);
      } else {
        cache.write(key, request.op() == Op.PUT ? value() : null, 0, this::onWritten);
      }
    }

    @Override
    public void onLoad(Load load) {
      load.loaded(value(), null);
    }

    @Override
    public void onRead(Read read) {
      done = true;
      switch (read.status()) {
        case LOCAL_HIT, PEER_HIT ->
            meter.hit(request, member, numberById.getOrDefault(read.source(), member), waited());
        case LOADED -> meter.load(request, waited());
        default -> throw new IllegalStateException(request + " ended as " + read);
      }
    }

    private void onWritten(Written written) {
      done = true;
      checkState(written.failure() == null, "%s failed: %s", request, written.failure());
      meter.write(waited());
    }

    private Value value() {
      float loadCost = (float) request.costOr(topology.originCost());
      return new Value(CONTENT, request.size(), Copy.NEVER, loadCost);
    }

    private double waited() {
      return (double) (simulation.now() - startedAt) / 1e6;
    }

    boolean isDone() {
      return done;
    }
  }
}
