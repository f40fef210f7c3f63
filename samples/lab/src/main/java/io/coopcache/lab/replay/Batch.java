package io.coopcache.lab.replay;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.UncheckedExecutionException;
import io.coopcache.lab.cost.Result;
import io.coopcache.lab.cost.Scenario;
import io.coopcache.lab.text.Progress;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Many replays, one to a core, under one progress bar. */
public final class Batch {
  private record Run(Scenario scenario, String policy) {}

  private final List<Run> runs = new ArrayList<>();

  public void add(Scenario scenario, String policy) {
    runs.add(new Run(scenario, policy));
  }

  /** Returns the results in the order in which the runs were added. */
  public List<Result> run(PrintWriter err) {
    long work = runs.stream().mapToLong(run -> Replay.work(run.scenario(), run.policy())).sum();
    ExecutorService threads =
        Executors.newFixedThreadPool(
            Runtime.getRuntime().availableProcessors(),
            new ThreadFactoryBuilder().setNameFormat("replay-%d").setDaemon(true).build());
    try (Progress progress = new Progress(err, "Replaying", work)) {
      List<Future<Result>> results = new ArrayList<>();
      for (Run run : runs) {
        results.add(
            threads.submit(() -> Replay.run(run.scenario(), run.policy(), progress::advance)));
      }
      return results.stream().map(Futures::getUnchecked).toList();
    } catch (UncheckedExecutionException e) {
      Throwables.throwIfUnchecked(e.getCause() == null ? e : e.getCause());
      throw e;
    } finally {
      threads.shutdownNow();
    }
  }
}
