package io.coopcache.lab;

import static com.google.common.base.Preconditions.checkArgument;

import io.coopcache.internal.store.Room;
import io.coopcache.lab.cost.Lookup;
import io.coopcache.lab.cost.Scenario;
import io.coopcache.lab.input.Capacities;
import io.coopcache.lab.input.Inputs;
import io.coopcache.lab.replay.Batch;
import io.coopcache.lab.replay.Contenders;
import io.coopcache.lab.report.Chart;
import io.coopcache.lab.report.Comparison;
import io.coopcache.lab.report.HtmlReport;
import io.coopcache.lab.report.TextReport;
import io.coopcache.lab.topology.Topology;
import io.coopcache.lab.trace.TraceFormat;
import io.coopcache.lab.workload.Workload;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "replay",
    sortOptions = false,
    description = "Replays a trace on a simulated group, and compares what a request costs.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class ReplayCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "TRACE",
      description = {
        "CSV or TSV with a key column, an access log, or one key per line; gzipped or not;"
            + " - for standard input. Or a generator, shown with its defaults:",
        "zipf:requests=300000,keys=10000,alpha=0.9,writes=0,shifts=0,scans=0",
        "paper:requests=300000,pattern=uniform,levels=3,degree=3,lambda=4,objects=25,"
            + "sharing=0.75,idle=1"
      })
  private String trace;

  @Option(
      names = "--topology",
      paramLabel = "NAME|FILE",
      description = "zones (the default), zones-idle, regions, paper, petersen, or your own file.")
  private @Nullable String topology;

  @Option(
      names = "--capacity",
      paramLabel = "ROOM",
      split = ",",
      description =
          "Each member's room in entries (75) or bytes (64MB), or a list to sweep."
              + " Default: 10%%, 50%% and 200%% of the keys, over the whole group.")
  private @Nullable List<String> capacities;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      split = ",",
      defaultValue = "all",
      description = {
        "CoopCache's: adaptive, greedy-dual, hrc-greedy-dual, adc, dump-and-clear, en-route, gdsf,"
            + " lru, lfu. Conventional: isolated, partitioned, partitioned-backup, near-cache."
            + " Default: all of those. On request: best-layout, lce, prob, lcd."
      })
  private List<String> policies;

  @Option(
      names = "--lookup",
      paramLabel = "paid|free",
      description = "Whether a read pays for directory hops. Default: paid.")
  private Lookup lookup = Lookup.PAID;

  @Mixin private RunOptions options;

  @Option(names = "--html", paramLabel = "FILE", description = "Also write a self-contained page.")
  private @Nullable Path html;

  @Option(names = "--svg", paramLabel = "FILE", description = "Also write that page's chart.")
  private @Nullable Path svg;

  @Option(
      names = "--trace-format",
      paramLabel = "FORMAT",
      description = "table, log or keys. Default: whichever the file looks like.")
  private TraceFormat traceFormat = TraceFormat.AUTO;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    List<String> names = Contenders.resolve(policies);
    List<Room> given = capacities == null ? List.of() : Capacities.parse(capacities);
    Topology group = Inputs.topology(topologySpec());
    checkWritable(html);
    checkWritable(svg);
    try (Workload workload = Inputs.workload(trace, traceFormat, options.seed(), err)) {
      List<Room> rooms = given.isEmpty() ? Capacities.around(workload.keys(), group.size()) : given;
      List<Scenario> sweep =
          rooms.stream().map(room -> options.scenario(workload, group, room, lookup)).toList();
      Batch batch = new Batch();
      sweep.forEach(scenario -> names.forEach(name -> batch.add(scenario, name)));
      report(new Comparison(sweep.get(0), batch.run(err)));
    }
    return ExitCode.OK;
  }

  /** The papers' workload is defined on a tree, so its parameters describe the topology too. */
  private String topologySpec() {
    if (Inputs.isPaper(trace) && (topology == null || topology.equalsIgnoreCase("paper"))) {
      return trace;
    }
    return topology == null ? "zones" : topology;
  }

  /** Finds a wrong path before the replay rather than after it. */
  private void checkWritable(@Nullable Path file) throws IOException {
    if (file == null) {
      return;
    }
    Path folder = file.toAbsolutePath().getParent();
    checkArgument(!Files.isDirectory(file), "%s is a directory, not a file", file);
    checkArgument(folder != null && Files.isDirectory(folder), "%s: no such directory", folder);
    for (String input : List.of(trace, topologySpec())) {
      boolean same =
          Files.exists(file) && new File(input).exists() && Files.isSameFile(file, Path.of(input));
      checkArgument(!same, "%s is an input, and would be overwritten", file);
    }
  }

  private void report(Comparison comparison) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (options.csv()) {
      TextReport.printCsv(comparison, out);
    } else {
      TextReport.print(comparison, out);
    }
    if (html != null) {
      Files.writeString(html, HtmlReport.render(comparison));
    }
    if (svg != null) {
      Files.writeString(svg, Chart.render(comparison));
    }
  }
}
