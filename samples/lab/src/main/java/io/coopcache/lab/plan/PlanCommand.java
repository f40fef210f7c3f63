package io.coopcache.lab.plan;

import static com.google.common.base.Preconditions.checkArgument;

import io.coopcache.internal.placement.Problem;
import io.coopcache.lab.workload.PaperDemand;
import java.io.PrintWriter;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs every placement algorithm on the synthetic workload of Korupolu and Dahlin. */
@Command(
    name = "plan",
    description = "Compares the placement algorithms with the optimum, on known frequencies.",
    showDefaultValues = true,
    sortOptions = false)
public final class PlanCommand implements Runnable {
  /** Members times keys. The frequencies are held in full. */
  private static final long MAX_FREQUENCIES = 20_000_000;

  /** Pairs of a member and a key that it reads. Beyond this the optimum would take minutes. */
  private static final int MAX_OPTIMUM_READERS = 25_000;

  enum Format {
    TABLE,
    CSV
  }

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  @Option(names = "--levels", description = "Levels of clusters above the members.")
  private int levels = 3;

  @Option(names = "--degree", description = "Children of each cluster.")
  private int degree = 3;

  @Option(names = "--lambda", description = "How much farther each level is than the one below.")
  private double lambda = 4;

  @Option(names = "--cache-percent", description = "A member's room, in % of the keys it reads.")
  private double cachePercent = 20;

  @Option(names = "--objects", description = "Keys that each member and each cluster owns.")
  private int objects = 25;

  @Option(names = "--sharing", description = "Each level's share of reads, over the one below.")
  private double sharing = 0.75;

  @Option(names = "--pattern", description = "Popularity within a cluster: uniform or zipf.")
  private PaperDemand.Pattern pattern = PaperDemand.Pattern.UNIFORM;

  @Option(names = "--format", description = "table or csv.")
  private Format format = Format.TABLE;

  @Override
  public void run() {
    Problem problem = problem();
    PrintWriter out = spec.commandLine().getOut();
    boolean csv = format == Format.CSV;
    out.println(csv ? "algorithm,mean_cost,millis" : "algorithm      mean_cost    millis");
    for (Algorithm algorithm : Algorithm.values()) {
      if (algorithm == Algorithm.OPTIMAL && problem.demand().entries() > MAX_OPTIMUM_READERS) {
        spec.commandLine()
            .getErr()
            .printf(
                "warning: optimal is left out: members x (levels + 1) x objects is above %d%n",
                MAX_OPTIMUM_READERS);
        continue;
      }
      Algorithm.Run run = algorithm.run(problem);
      String row = csv ? "%s,%.4f,%.1f%n" : "%-10s %13.4f %9.1f%n";
      out.printf(Locale.ROOT, row, algorithm.label(), run.meanCost(), run.millis());
    }
  }

  private Problem problem() {
    PaperDemand demand = new PaperDemand(levels, degree, objects, sharing, pattern);
    checkArgument(
        lambda >= 1 && Math.pow(lambda, levels + 1) <= 1e30,
        "lambda must be at least 1, and lambda ^ (levels + 1) at most 1e30");
    checkArgument(
        cachePercent >= 0 && Double.isFinite(cachePercent), "cache-percent must be 0 or more");
    checkArgument(
        (long) demand.members() * demand.keys() <= MAX_FREQUENCIES,
        "%s members and %s keys are too many: their product may be %s",
        demand.members(),
        demand.keys(),
        MAX_FREQUENCIES);
    return Problems.paper(demand, levels, degree, lambda, cachePercent);
  }
}
