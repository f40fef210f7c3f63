package io.coopcache.lab.papers;

import static com.google.common.base.Preconditions.checkArgument;

import io.coopcache.lab.cost.Scenario;
import io.coopcache.lab.input.Inputs;
import io.coopcache.lab.text.Fields;
import io.coopcache.lab.text.Line;
import io.coopcache.lab.trace.TraceFormat;
import io.coopcache.lab.workload.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code papers} command. */
@Command(
    name = "papers",
    sortOptions = false,
    description = "Reruns each paper's main comparison, and says whether its policy wins.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class PapersCommand implements Callable<Integer> {
  private enum Format {
    TABLE,
    CSV
  }

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "TRACE",
      description = "Traces for dump-and-clear, best with sizes. Default: generated requests.")
  private List<String> traceNames = new ArrayList<>();

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      split = ",",
      description = "Only the claims for these policies.")
  private List<String> policies = new ArrayList<>();

  @Option(
      names = "--requests",
      paramLabel = "N",
      description = "The length of each generated workload; ADC's is 5 N. Default: 100000.")
  private long requests = 100_000;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "One seed gives one result. Default: 1.")
  private long seed = Scenario.DEFAULT_SEED;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or csv.")
  private Format format = Format.TABLE;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    List<Workload> traces = new ArrayList<>();
    try {
      for (String name : traceNames) {
        traces.add(Inputs.workload(name, TraceFormat.AUTO, seed, err));
      }
      print(Findings.of(chosen(new Claims(requests, seed).all(traces)), err));
    } finally {
      traces.forEach(Workload::close);
    }
    return ExitCode.OK;
  }

  private List<Claim> chosen(List<Claim> claims) {
    List<String> known = claims.stream().map(Claim::policy).toList();
    List<String> wanted = policies.stream().map(Fields::word).toList();
    for (String policy : wanted) {
      checkArgument(
          known.contains(policy),
          "there is no claim for %s, only for %s",
          Line.quote(policy),
          String.join(", ", known));
    }
    return claims.stream().filter(c -> wanted.isEmpty() || wanted.contains(c.policy())).toList();
  }

  private void print(List<Findings> all) {
    PrintWriter out = spec.commandLine().getOut();
    if (format == Format.CSV) {
      Findings.flatten(all).printCsv(out);
      return;
    }
    for (Findings findings : all) {
      out.println(findings.claim().text());
      findings.table().print(out);
      out.println();
    }
    out.println("The lead is over the best rival, as a share of its figure. Under 1% is a tie.");
    out.flush();
  }
}
