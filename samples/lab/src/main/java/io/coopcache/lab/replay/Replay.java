package io.coopcache.lab.replay;

import io.coopcache.lab.cost.Deployment;
import io.coopcache.lab.cost.Meter;
import io.coopcache.lab.cost.Result;
import io.coopcache.lab.cost.Scenario;
import io.coopcache.lab.layout.Layout;
import io.coopcache.lab.workload.Request;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;

/** Plays a workload against one policy or layout, request after request, whatever their times. */
public final class Replay {
  private static final int REQUESTS_PER_REPORT = 4096;

  private Replay() {}

  /** Runs on the calling thread. Runs share nothing, so several may go on at once. */
  public static Result run(Scenario scenario, String policy) {
    return run(scenario, policy, requests -> {});
  }

  /** Also tells {@code progress} of the requests played, {@link #work} of them in all. */
  static Result run(Scenario scenario, String policy, LongConsumer progress) {
    if (!Layout.isName(policy)) {
      return play(scenario, policy, meter -> new SimulatedGroup(scenario, policy, meter), progress);
    }
    return Layout.named(policy, scenario.topology()).stream()
        .map(layout -> play(scenario, policy, meter -> layout.deploy(scenario, meter), progress))
        .min(Comparator.comparingDouble(Result::meanCost))
        .orElseThrow();
  }

  static long work(Scenario scenario, String policy) {
    int passes = Layout.isName(policy) ? Layout.named(policy, scenario.topology()).size() : 1;
    return passes * scenario.workload().requests();
  }

  private static Result play(
      Scenario scenario, String policy, Function<Meter, Deployment> deploy, LongConsumer progress) {
    Meter meter = new Meter(scenario);
    Deployment deployment = deploy.apply(meter);
    long warmUp = scenario.workload().warmUp();
    scenario
        .workload()
        .forEach(
            new Consumer<>() {
              private long played;

              @Override
              public void accept(Request request) {
                if (played == warmUp) {
                  meter.reset();
                }
                deployment.serve(scenario.topology().memberOf(request.client()), request);
                if (++played % REQUESTS_PER_REPORT == 0) {
                  progress.accept(REQUESTS_PER_REPORT);
                }
              }
            });
    return meter.result(policy, deployment.heartbeatsPerSecond());
  }
}
