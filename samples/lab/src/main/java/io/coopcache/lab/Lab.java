package io.coopcache.lab;

import io.coopcache.lab.live.LiveCommand;
import io.coopcache.lab.papers.PapersCommand;
import io.coopcache.lab.plan.PlanBenchmark;
import io.coopcache.lab.plan.PlanCommand;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/**
 * The lab's entry point. A command prints its result to its {@link CommandLine#getOut}, and reports
 * bad input by throwing {@link IllegalArgumentException}, which ends in one line and exit code 2.
 */
@Command(
    name = "coopcache-lab",
    description = "Shows what CoopCache would do with your traffic, before you deploy it.",
    mixinStandardHelpOptions = true,
    versionProvider = Lab.Version.class,
    scope = ScopeType.INHERIT,
    usageHelpWidth = 100,
    subcommands = {
      ReplayCommand.class,
      LiveCommand.class,
      ReferenceCommand.class,
      PlanCommand.class,
      PlanBenchmark.class,
      PapersCommand.class,
      HelpCommand.class,
    })
public final class Lab {
  private Lab() {}

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  /** The command line as {@link #main} runs it. */
  public static CommandLine commandLine() {
    return new CommandLine(new Lab())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(Lab::explain);
  }

  private static int explain(Exception thrown, CommandLine command, ParseResult parsed)
      throws Exception {
    Exception failure = thrown instanceof UncheckedIOException io ? io.getCause() : thrown;
    String message;
    if (failure instanceof NoSuchFileException missing) {
      message = missing.getFile() + ": no such file or directory";
    } else if (failure instanceof AccessDeniedException denied) {
      message = denied.getFile() + ": permission denied";
    } else if (failure instanceof IllegalArgumentException || failure instanceof IOException) {
      message = failure.getMessage();
    } else {
      throw thrown;
    }
    command.getErr().println("error: " + message);
    command.getErr().flush();
    return ExitCode.USAGE;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Lab.class.getPackage().getImplementationVersion();
      return new String[] {"coopcache-lab " + (version == null ? "(unpackaged)" : version)};
    }
  }
}
