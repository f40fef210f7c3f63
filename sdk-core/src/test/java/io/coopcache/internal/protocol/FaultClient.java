package io.coopcache.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coopcache.internal.sim.Call;
import io.coopcache.internal.sim.SimulatedMember;
import io.coopcache.internal.store.Copy;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** One thread of an application: calls every operation at random, and writes down what it saw. */
final class FaultClient {
  private static final long MILLI = 1_000_000;

  private final FaultRun run;
  private final SimulatedMember member;
  private final GroupCache cache;
  private final SplittableRandom random;
  private final long caller;
  private boolean busy;

  /** What the call under way would amount to if its member died now. */
  private Call unfinished;

  FaultClient(FaultRun run, SimulatedMember member, GroupCache cache, long caller) {
    this.run = run;
    this.member = member;
    this.cache = cache;
    this.random = run.random.split();
    this.caller = caller;
    next();
  }

  boolean isStuck() {
    return busy && !member.isCrashed();
  }

  Call unfinished() {
    return unfinished;
  }

  private void next() {
    busy = false;
    unfinished = null;
    // Bursts make races; the gaps between them let leases and views run their course cheaply.
    long now = run.simulation.now();
    long rest = now % run.burstPeriod < 80 * MILLI ? 0 : run.burstPeriod - now % run.burstPeriod;
    after(rest + random.nextLong(1, 6 * MILLI), this::call);
  }

  private void after(long nanos, Runnable step) {
    run.simulation.after(nanos, () -> member.run(step));
  }

  private void call() {
    if (!run.isLoaded()) {
      return;
    }
    busy = true;
    String key = "k" + random.nextInt(run.keys);
    long start = run.simulation.now();
    int choice = random.nextInt(100);
    if (choice >= run.writePercent) {
      if (random.nextInt(60) == 0) {
        member.member().planner().runRound(cache, round -> {});
        next();
      } else if (choice % 16 == 0) {
        cache.pull(TestGroup.key(key), read -> next());
      } else {
        get(key, choice % 3 == 0, start);
      }
      return;
    }
    int write = random.nextInt(run.isCalm() ? 80 : 100);
    if (write < 45) {
      put(key, run.newValue(), start);
    } else if (write < 80) {
      update(key, start);
    } else if (write < 95) {
      put(key, null, start);
    } else {
      cache.clear(written -> finish(Call.write(null, null, start, end(written))));
    }
  }

  private void get(String key, boolean mayLoad, long start) {
    boolean mustExist = run.mustExist(key);
    cache.get(
        TestGroup.key(key),
        mayLoad,
        new Reader() {
          @Override
          public void onRead(Read read) {
            run.onRead(key, read, start, mustExist);
            next();
          }

          @Override
          public void onLoad(Load load) {
            run.onLoad(key, mustExist);
            String value = run.newValue();
            run.history.add(Call.load(key, value, run.simulation.now()));
            int outcome = run.isCalm() ? 3 : random.nextInt(20);
            after(
                userCodeNanos(),
                () -> {
                  if (outcome == 0) {
                    load.failed(new IllegalStateException("The origin is down"));
                  } else if (outcome == 1) {
                    load.abandon();
                    next();
                  } else {
                    load.loaded(outcome == 2 ? null : value(value), null);
                  }
                });
          }

          @Override
          public long caller() {
            return caller;
          }
        });
  }

  private void put(String key, String value, long start) {
    unfinished = Call.write(key, value, start, Call.UNFINISHED);
    cache.write(
        TestGroup.key(key),
        value == null ? null : value(value),
        caller,
        written -> finish(Call.write(key, value, start, end(written))));
  }

  private void update(String key, long start) {
    boolean mustExist = run.mustExist(key);
    withLock(
        key,
        lock ->
            lock.read(
                read -> {
                  run.onRead(key, read, start, mustExist);
                  // In a split each side has its own entry, so what an update read there says
                  // nothing.
                  String old = run.wasSplitSince(start) ? null : TestGroup.text(read);
                  if (read.status() == Read.Status.FAILED || random.nextInt(4) == 0) {
                    boolean sawNothing =
                        read.status() == Read.Status.ABSENT && !run.wasSplitSince(start);
                    lock.release();
                    finish(sawNothing ? Call.write(key, null, start, run.simulation.now()) : null);
                    return;
                  }
                  after(
                      userCodeNanos(),
                      () -> {
                        String value = run.newValue();
                        unfinished = Call.update(key, old, value, start, Call.UNFINISHED);
                        lock.commit(
                            value(value),
                            (old + " " + value).getBytes(UTF_8),
                            written -> {
                              lock.release();
                              run.onCommit(value, written);
                              finish(
                                  Call.update(
                                      key,
                                      run.wasSplitSince(start) ? null : old,
                                      value,
                                      start,
                                      end(written)));
                            });
                      });
                }));
  }

  private void withLock(String key, Consumer<KeyLock> action) {
    cache.lock(
        TestGroup.key(key),
        random.nextInt(8) > 0,
        caller,
        lock -> {
          if (lock.isHeld()) {
            action.accept(lock);
          } else {
            next();
          }
        });
  }

  private long userCodeNanos() {
    return random.nextLong(1, random.nextInt(60) == 0 ? 7000 * MILLI : 4 * MILLI);
  }

  private Value value(String value) {
    long deadline = Copy.NEVER;
    if (!run.isCalm() && random.nextInt(4) == 0) {
      long ttl = random.nextLong(100 * MILLI);
      deadline = member.now() + ttl;
      run.expiries.put(value, run.simulation.now() + ttl);
    }
    return new Value(
        value.getBytes(UTF_8), 10 + random.nextInt(20), deadline, 1 + random.nextInt(50));
  }

  private long end(Written written) {
    run.onWritten(written);
    return written.failure() == null ? run.simulation.now() : Call.UNFINISHED;
  }

  private void finish(Call call) {
    if (call != null) {
      run.onFinished(call);
    }
    next();
  }
}
