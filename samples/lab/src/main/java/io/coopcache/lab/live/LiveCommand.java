package io.coopcache.lab.live;

import static com.google.common.base.Preconditions.checkArgument;

import io.coopcache.CachePlanner;
import io.coopcache.internal.store.Room;
import io.coopcache.lab.input.Capacities;
import io.coopcache.lab.input.Inputs;
import io.coopcache.lab.replay.Contenders;
import io.coopcache.lab.text.Fields;
import io.coopcache.lab.text.Line;
import io.coopcache.lab.text.Units;
import io.coopcache.lab.trace.TraceFormat;
import io.coopcache.lab.workload.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code live} command. */
@Command(
    name = "live",
    sortOptions = false,
    description = "Starts a group of real JVMs on loopback, and plays a trace through it.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class LiveCommand implements Callable<Integer> {
  private static final String DEMO = "zipf:requests=6000,keys=600,writes=0.01";
  private static final int MAX_MEMBERS = 32;
  private static final int DEFAULT_ZONES = 3;

  enum Format {
    TABLE,
    CSV
  }

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "TRACE",
      arity = "0..1",
      defaultValue = DEMO,
      description = "Whatever replay takes. Default: " + DEMO)
  private String trace;

  @Option(names = "--members", paramLabel = "N", description = "JVMs to start. Default: 3.")
  private int members = 3;

  @Option(
      names = "--zones",
      paramLabel = "N",
      description = "Zones to spread them over. Default: 3, or fewer with fewer members.")
  private @Nullable Integer zones;

  @Option(
      names = "--capacity",
      paramLabel = "ROOM",
      description = "Each member's room in entries (75) or bytes (64MB). Default: every key.")
  private @Nullable String capacity;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      defaultValue = "adaptive",
      description = "One of CoopCache's policies, as for replay. Default: adaptive.")
  private String policy;

  @Option(
      names = "--planner",
      paramLabel = "NAME",
      description = "amortizing (the default), greedy or off.")
  private CachePlanner planner = CachePlanner.AMORTIZING;

  @Option(
      names = "--distances",
      paramLabel = "TIME",
      split = ",",
      defaultValue = "250us,1ms",
      description =
          "The round trips within and across zones that members are told. No message is delayed."
              + " Default: 250us,1ms.")
  private List<String> distances;

  @Option(
      names = "--origin",
      paramLabel = "TIME",
      description = "How long a load takes. Default: the trace's cost column, or else 10ms.")
  private @Nullable String origin;

  @Option(names = "--seed", paramLabel = "N", description = "For a generator. Default: 1.")
  private long seed = 1;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or csv.")
  private Format format = Format.TABLE;

  @Option(
      names = "--trace-format",
      paramLabel = "FORMAT",
      description = "table, log or keys. Default: whichever the file looks like.")
  private TraceFormat traceFormat = TraceFormat.AUTO;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    try (Workload workload = Inputs.workload(trace, traceFormat, seed, err)) {
      Setup setup = setup(workload);
      Outcome outcome = LiveRun.play(setup, workload, err);
      if (format == Format.CSV) {
        LiveReport.printCsv(setup, outcome, out);
      } else {
        LiveReport.print(setup, workload, outcome, out);
      }
      return ExitCode.OK;
    } catch (RunFailedException e) {
      err.println("error: " + e.getMessage());
      err.flush();
      return ExitCode.SOFTWARE;
    }
  }

  private Setup setup(Workload workload) {
    checkArgument(
        members >= 1 && members <= MAX_MEMBERS, "--members must be from 1 to %s", MAX_MEMBERS);
    int zoneCount = zones == null ? Math.min(members, DEFAULT_ZONES) : zones;
    checkArgument(zoneCount >= 1 && zoneCount <= members, "--zones must be from 1 to %s", members);
    String policyName = Fields.word(policy).replace('_', '-');
    checkArgument(
        Contenders.SHIPPED.contains(policyName),
        "live has no policy %s; choose from %s",
        Line.quote(policy),
        String.join(", ", Contenders.SHIPPED));
    List<Double> millis = distances.stream().map(Units::millis).toList();
    checkArgument(
        millis.size() == 2 && millis.get(0) > 0 && millis.get(0) <= millis.get(1),
        "--distances takes two times, the nearer first, like 250us,1ms");
    Room room =
        capacity == null
            ? Room.ofEntries(Math.max(1, workload.keys()))
            : Capacities.parse(capacity);
    OptionalDouble originMillis =
        origin == null ? OptionalDouble.empty() : OptionalDouble.of(Units.millis(origin));
    checkArgument(
        originMillis.orElse(0) <= Setup.MAX_ORIGIN_MILLIS,
        "--origin must be at most %s",
        Units.time(Setup.MAX_ORIGIN_MILLIS));
    return new Setup(
        members, zoneCount, room, policyName, Contenders.nameOf(planner), millis, originMillis);
  }
}
