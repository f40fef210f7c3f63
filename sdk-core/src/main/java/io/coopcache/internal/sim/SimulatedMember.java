package io.coopcache.internal.sim;

import com.google.common.base.Throwables;
import io.coopcache.internal.member.Member;
import io.coopcache.internal.membership.MemberConfig;
import io.coopcache.internal.membership.Outlet;
import io.coopcache.internal.membership.Packet;
import io.coopcache.internal.policy.Policy;
import io.coopcache.internal.protocol.CacheObserver;
import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.Protocol;
import io.coopcache.internal.store.Room;
import io.coopcache.internal.view.MemberInfo;
import java.util.ArrayDeque;
import java.util.List;

/** A member with its own clock, which can be paused or crashed. */
public final class SimulatedMember {
  private final Simulation simulation;
  private final MemberConfig config;
  private final Member member;
  private final long clockOffset;
  private final ArrayDeque<Runnable> backlog = new ArrayDeque<>();
  private boolean paused;
  private boolean crashed;
  private boolean stepping;
  private long wakeAt = Long.MAX_VALUE;

  SimulatedMember(Simulation simulation, MemberConfig config, long clockOffset) {
    this.simulation = simulation;
    this.config = config;
    this.clockOffset = clockOffset;
    member =
        new Member(
            config,
            this::now,
            new Outlet() {
              @Override
              public void send(long to, Packet packet) {
                simulation.send(SimulatedMember.this, to, packet);
              }

              @Override
              public void broadcast(Packet packet) {
                simulation.broadcast(SimulatedMember.this, packet);
              }
            });
    member
        .protocol()
        .onBug(
            bug -> {
              Throwables.throwIfUnchecked(bug);
              throw new IllegalStateException(bug);
            });
  }

  /** Runs one step as the holder of the member's lock: now, or when its pause ends. */
  public void run(Runnable step) {
    if (crashed) {
      return;
    }
    if (paused) {
      backlog.add(step);
    } else if (stepping) {
      step.run();
    } else {
      stepping = true;
      step.run();
      member.flush();
      stepping = false;
      scheduleWake();
    }
  }

  private void scheduleWake() {
    long due = Math.min(member.tickDue(), member.protocol().flushDue()) - clockOffset;
    if (due < wakeAt) {
      wakeAt = due;
      simulation.at(
          due,
          () -> {
            if (wakeAt == due) {
              run(this::wake);
            }
          });
    }
  }

  private void wake() {
    wakeAt = Long.MAX_VALUE;
    if (now() >= member.tickDue()) {
      member.tick();
    }
  }

  /** Opens a cache whose values are byte arrays. */
  public GroupCache open(String name, Room room, Policy policy) {
    return open(name, room, policy, new CacheObserver() {});
  }

  public GroupCache open(String name, Room room, Policy policy, CacheObserver observer) {
    GroupCache cache = member.protocol().open(name, room, policy, observer);
    run(() -> {});
    return cache;
  }

  /** Stops the member while its clock runs on. */
  public void pause() {
    paused = true;
  }

  public void resume() {
    paused = false;
    while (!paused && !backlog.isEmpty()) {
      run(backlog.remove());
    }
  }

  public void crash() {
    crashed = true;
    backlog.clear();
  }

  /** Says goodbye and stops. */
  public void leave() {
    run(
        () -> {
          member.protocol().leave();
          simulation.after(0, this::crash);
        });
  }

  public boolean isRunning() {
    return !crashed && !paused;
  }

  public boolean isCrashed() {
    return crashed;
  }

  /** This member's clock. */
  public long now() {
    return simulation.now() + clockOffset;
  }

  public MemberInfo info() {
    return config.info();
  }

  public Member member() {
    return member;
  }

  public Protocol protocol() {
    return member.protocol();
  }

  /** The configured round trip in milliseconds, in a tree as deep as the simulation's deepest. */
  public float distanceTo(SimulatedMember other) {
    if (other == this) {
      return 0;
    }
    List<String> here = info().location();
    List<String> there = other.info().location();
    int shared = 0;
    while (shared < Math.min(here.size(), there.size())
        && here.get(shared).equals(there.get(shared))) {
      shared++;
    }
    List<Float> distances = config.distances();
    return distances.isEmpty()
        ? 1
        : distances.get(Math.min(simulation.depth() - shared, distances.size() - 1));
  }
}
