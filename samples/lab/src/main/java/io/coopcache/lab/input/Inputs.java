package io.coopcache.lab.input;

import static com.google.common.base.Preconditions.checkArgument;

import io.coopcache.lab.text.Fields;
import io.coopcache.lab.text.Line;
import io.coopcache.lab.topology.Topologies;
import io.coopcache.lab.topology.Topology;
import io.coopcache.lab.topology.TopologyFile;
import io.coopcache.lab.trace.TraceFormat;
import io.coopcache.lab.trace.Traces;
import io.coopcache.lab.workload.PaperDemand;
import io.coopcache.lab.workload.Workload;
import io.coopcache.lab.workload.ZipfWorkload;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the workload or topology that a word on the command line names. */
public final class Inputs {
  private static final int DEFAULT_REQUESTS = 300_000;

  private Inputs() {}

  /**
   * Opens a trace file, standard input ({@code -}) or a generator ({@code zipf}, {@code paper}).
   *
   * @param err gets progress and warnings
   */
  public static Workload workload(String spec, TraceFormat format, long seed, PrintWriter err)
      throws IOException {
    return switch (Parameters.nameOf(spec)) {
      case "-" -> Traces.read("standard input", System.in, 0, format, err);
      case "zipf" -> zipf(spec, seed);
      case "paper" -> paperWorkload(spec, seed);
      default -> Traces.read(Path.of(spec), format, err);
    };
  }

  /** A built-in topology, or the one in a file. */
  public static Topology topology(String spec) throws IOException {
    if (Parameters.nameOf(spec).equals("paper")) {
      Parameters given = paperParameters(spec);
      return Topologies.paper(
          given.whole("levels", 3),
          given.whole("degree", 3),
          given.number("lambda", 4),
          given.whole("idle", 1));
    }
    return switch (Fields.word(spec)) {
      case "zones" -> Topologies.zones();
      case "zones-idle" -> Topologies.zonesIdle();
      case "regions" -> Topologies.regions();
      case "petersen" -> Topologies.petersen();
      default -> {
        checkArgument(
            Files.exists(Path.of(spec)),
            "the topology %s is no file, nor one of zones, zones-idle, regions, paper and petersen",
            Line.quote(spec));
        yield TopologyFile.read(Path.of(spec));
      }
    };
  }

  public static boolean isGenerator(String spec) {
    return isPaper(spec) || Parameters.nameOf(spec).equals("zipf");
  }

  /** Whether the workload is the papers' synthetic one, which also describes its own topology. */
  public static boolean isPaper(String spec) {
    return Parameters.nameOf(spec).equals("paper");
  }

  private static Workload zipf(String spec, long seed) {
    Parameters given =
        new Parameters(spec, "requests", "keys", "alpha", "writes", "shifts", "scans");
    return new ZipfWorkload(
        given.whole("requests", DEFAULT_REQUESTS),
        given.whole("keys", 10_000),
        given.number("alpha", 0.9),
        given.number("writes", 0),
        given.whole("shifts", 0),
        given.number("scans", 0),
        seed);
  }

  private static Workload paperWorkload(String spec, long seed) {
    Parameters given = paperParameters(spec);
    PaperDemand.Pattern pattern =
        switch (given.text("pattern", "uniform")) {
          case "uniform" -> PaperDemand.Pattern.UNIFORM;
          case "zipf" -> PaperDemand.Pattern.ZIPF;
          default -> throw new IllegalArgumentException("paper: pattern must be uniform or zipf");
        };
    return new PaperDemand(
            given.whole("levels", 3),
            given.whole("degree", 3),
            given.whole("objects", 25),
            given.number("sharing", 0.75),
            pattern)
        .workload(given.whole("requests", DEFAULT_REQUESTS), given.whole("idle", 1), seed);
  }

  private static Parameters paperParameters(String spec) {
    return new Parameters(
        spec, "requests", "levels", "degree", "lambda", "objects", "sharing", "pattern", "idle");
  }
}
