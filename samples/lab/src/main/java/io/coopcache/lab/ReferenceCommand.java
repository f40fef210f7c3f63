package io.coopcache.lab;

import static com.google.common.base.Preconditions.checkArgument;

import io.coopcache.lab.cost.Lookup;
import io.coopcache.lab.cost.Result;
import io.coopcache.lab.cost.Scenario;
import io.coopcache.lab.input.Inputs;
import io.coopcache.lab.layout.Layout;
import io.coopcache.lab.reference.ReferenceRow;
import io.coopcache.lab.reference.Scorecard;
import io.coopcache.lab.replay.Batch;
import io.coopcache.lab.replay.Contenders;
import io.coopcache.lab.text.Line;
import io.coopcache.lab.topology.Topology;
import io.coopcache.lab.trace.TraceFormat;
import io.coopcache.lab.workload.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "reference",
    sortOptions = false,
    description = "Replays every row of a file of known costs, and compares policies with them.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class ReferenceCommand implements Callable<Integer> {
  private static final List<String> EXTENSIONS = List.of("", ".csv.gz", ".csv");

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description =
          "CSV with the columns trace, topology and capacity, and costs under best_layout or a"
              + " policy's name.")
  private Path file;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      split = ",",
      defaultValue = "adaptive",
      description = "As for replay. Default: adaptive.")
  private List<String> policies;

  @Option(names = "--trace", paramLabel = "NAME", split = ",", description = "Only these rows.")
  private List<String> traces = new ArrayList<>();

  @Option(names = "--topology", paramLabel = "NAME", split = ",", description = "Only these rows.")
  private List<String> topologies = new ArrayList<>();

  @Option(
      names = "--trace-dir",
      paramLabel = "DIR",
      description =
          "Where NAME, NAME.csv.gz or NAME.csv is. Default: beside FILE, or in ../traces.")
  private @Nullable Path traceDir;

  @Mixin private RunOptions options;

  private final Map<String, Workload> workloads = new HashMap<>();

  @Override
  public Integer call() throws IOException {
    List<String> names = Contenders.resolve(policies);
    List<ReferenceRow> all = ReferenceRow.readAll(file);
    List<ReferenceRow> rows =
        only(topologies, ReferenceRow::topology, only(traces, ReferenceRow::trace, all));
    checkArgument(!rows.isEmpty(), "%s has no rows", file);
    try {
      Scorecard scorecard = score(rows, names);
      if (options.csv()) {
        scorecard.table().printCsv(spec.commandLine().getOut());
      } else {
        scorecard.table().print(spec.commandLine().getOut());
      }
    } finally {
      workloads.values().forEach(Workload::close);
    }
    return ExitCode.OK;
  }

  private Scorecard score(List<ReferenceRow> rows, List<String> names) throws IOException {
    Batch batch = new Batch();
    for (ReferenceRow row : rows) {
      Topology topology = Inputs.topology(locate(row.topology()));
      Scenario scenario =
          options.scenario(workload(row.trace()), topology, row.room(), Lookup.PAID);
      batch.add(scenario, Layout.PARTITIONED);
      names.forEach(name -> batch.add(scenario, name));
    }
    Iterator<Result> results = batch.run(spec.commandLine().getErr()).iterator();
    Scorecard scorecard = new Scorecard();
    for (ReferenceRow row : rows) {
      Result partitioned = results.next();
      names.forEach(name -> scorecard.add(row, results.next(), partitioned));
    }
    return scorecard;
  }

  private List<ReferenceRow> only(
      List<String> wanted, Function<ReferenceRow, String> column, List<ReferenceRow> rows) {
    List<String> present = rows.stream().map(column).distinct().toList();
    for (String name : wanted) {
      checkArgument(
          present.contains(name),
          "no row of %s has %s; there are %s",
          file,
          Line.quote(name),
          Line.printable(String.join(", ", present)));
    }
    return rows.stream().filter(r -> wanted.isEmpty() || wanted.contains(column.apply(r))).toList();
  }

  private Workload workload(String trace) throws IOException {
    Workload workload = workloads.get(trace);
    if (workload == null) {
      PrintWriter err = spec.commandLine().getErr();
      workload = Inputs.workload(locate(trace), TraceFormat.AUTO, options.seed(), err);
      workloads.put(trace, workload);
    }
    return workload;
  }

  /** The file that a name stands for; or else the name, which may be built in. */
  private String locate(String name) {
    if (Inputs.isGenerator(name)) {
      return name;
    }
    Path beside = file.toAbsolutePath().resolveSibling("");
    for (Path folder :
        traceDir == null
            ? List.of(beside, beside.resolve("../traces"))
            : List.of(traceDir, beside)) {
      for (String extension : EXTENSIONS) {
        if (Files.isRegularFile(folder.resolve(name + extension))) {
          return folder.resolve(name + extension).toString();
        }
      }
    }
    return name;
  }
}
