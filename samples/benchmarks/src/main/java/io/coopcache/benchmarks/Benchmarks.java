package io.coopcache.benchmarks;

import io.coopcache.benchmarks.footprint.MemoryRow;
import io.coopcache.benchmarks.footprint.StartRow;
import io.coopcache.benchmarks.growth.MembersRow;
import io.coopcache.benchmarks.harness.Comparison;
import io.coopcache.benchmarks.harness.Effort;
import io.coopcache.benchmarks.harness.Table;
import io.coopcache.benchmarks.local.LocalRows;
import io.coopcache.benchmarks.network.NetworkRows;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command that runs the rows and prints their table. */
@Command(
    name = "coopcache-benchmarks",
    description = "Runs CoopCache and its peers side by side, on loopback only.")
public final class Benchmarks implements Runnable {
  private static final int MAX_ROUNDS = 100;

  /** Lower case, as they are typed. */
  enum Row {
    hit,
    mutable,
    mixed,
    evict,
    peer,
    load,
    memory,
    entries,
    members,
    start
  }

  @Parameters(paramLabel = "ROW", description = "Any of: ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Row> rows = new ArrayList<>();

  @Option(names = "--rounds", description = "Turns for each contender. Default: ${DEFAULT-VALUE}.")
  private int rounds = Effort.FULL.rounds();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Benchmarks()).execute(arguments));
  }

  @Override
  public void run() {
    if (rounds < 1 || rounds > MAX_ROUNDS) {
      throw new ParameterException(spec.commandLine(), "--rounds must be from 1 to " + MAX_ROUNDS);
    }
    var table = new Table(spec.commandLine().getOut());
    Effort effort = Effort.FULL.withRounds(rounds);
    try (var network = new NetworkRows(effort)) {
      for (Row row : rows.isEmpty() ? List.of(Row.values()) : rows) {
        measure(row, effort, network).forEach(table::print);
      }
    }
  }

  /** The two rows across JVMs share them, warm, if one follows the other. */
  static List<Comparison> measure(Row row, Effort effort, NetworkRows network) {
    if (row != Row.peer && row != Row.load) {
      network.close();
    }
    return switch (row) {
      case hit -> new LocalRows(effort).hit();
      case mutable -> new LocalRows(effort).mutable();
      case mixed -> new LocalRows(effort).mixed();
      case evict -> new LocalRows(effort).evict();
      case peer -> network.peer();
      case load -> network.load();
      case memory -> MemoryRow.measure(effort);
      case entries -> new LocalRows(effort).tenTimesTheEntries();
      case members -> MembersRow.measure(effort);
      case start -> StartRow.measure(effort);
    };
  }
}
