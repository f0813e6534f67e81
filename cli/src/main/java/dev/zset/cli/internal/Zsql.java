package dev.zset.cli.internal;

import dev.zset.cli.internal.connection.ConnectionFactory;
import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.OutputException;
import dev.zset.cli.internal.io.Secrets;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the arguments, runs the command, and turns whatever goes wrong into a message. */
public final class Zsql {
  /** What a shell reports for a program that SIGPIPE ended. */
  private static final int BROKEN_PIPE = 141;

  private static final String JAVA_CAUSE = " \\(java\\.[\\w.]+Exception.*";
  private static final Pattern OPTION_NAME = Pattern.compile("--[\\w-]+|-\\w");

  private static final String NO_PASSWORD_VALUE =
      "-W and --password take no value: they ask for one. Or set ZSQL_PASSWORD.";

  private final Console console;

  private Zsql(Console console) {
    this.console = console;
  }

  /** Returns the exit status. */
  public static int run(Console console, String... arguments) {
    try {
      int status = new Zsql(console).dispatch(arguments);
      console.flush();
      return status;
    } catch (OutputException e) {
      if (e.isBrokenPipe()) {
        return BROKEN_PIPE;
      }
      console.error(String.valueOf(e.getMessage()));
    } catch (CliException | SQLException e) {
      console.error(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      console.error("Out of memory. Give Java more, as in ZSQL_JAVA_OPTS=-Xmx8g ./zsql.");
    } catch (IOException | RuntimeException e) {
      console.error("zsql did not expect " + Secrets.redact(e.toString()));
    }
    return ExitCode.SOFTWARE;
  }

  private int dispatch(String[] arguments) throws IOException, SQLException {
    RunCommand run = new RunCommand(console);
    ImportCommand load = new ImportCommand(console, run.target);
    CommandLine parser =
        new CommandLine(run)
            .addSubcommand(load)
            .setExpandAtFiles(false)
            .setPosixClusteredShortOptionsAllowed(false)
            .setUsageHelpLongOptionsMaxWidth(26)
            .setCaseInsensitiveEnumValuesAllowed(true);
    try {
      ParseResult given = parser.parseArgs(arguments);
      ParseResult last = Objects.requireNonNullElse(given.subcommand(), given);
      if (run.help) {
        console.println(last.commandSpec().commandLine().getUsageMessage(Ansi.OFF).stripTrailing());
        return ExitCode.OK;
      }
      if (run.version) {
        try (Connection scratch = ConnectionFactory.scratch()) {
          console.println("zsql " + scratch.getMetaData().getDriverVersion());
        }
        return ExitCode.OK;
      }
      if (run.demo && run.target.url != null) {
        throw new ParameterException(
            parser, "--demo has its own store, so it cannot go with --url");
      }
      if (!given.hasSubcommand()) {
        return run.call(given.matchedOptions());
      }
      for (OptionSpec option : given.matchedOptions()) {
        if (option.scopeType() != ScopeType.INHERIT) {
          throw new ParameterException(parser, option.longestName() + " cannot come before import");
        }
      }
      load.options.validate(last.commandSpec().commandLine());
      return load.call();
    } catch (ParameterException e) {
      explain(e);
      return ExitCode.USAGE;
    }
  }

  /** A stray argument may be a password, so only the names of options are echoed. */
  private void explain(ParameterException error) {
    String message =
        Secrets.redact(String.valueOf(error.getMessage())).replaceFirst(JAVA_CAUSE, "");
    if (error instanceof UnmatchedArgumentException unmatched) {
      message = describe(unmatched);
    } else if (message.contains("--password")) {
      message = NO_PASSWORD_VALUE;
    }
    console.error(message);
    console.note("See " + error.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
  }

  private static String describe(UnmatchedArgumentException error) {
    Matcher option = OPTION_NAME.matcher(error.getUnmatched().get(0));
    if (!option.lookingAt()) {
      return "One argument too many. A statement goes after -e, a script after -f, a URL after"
          + " --url, and a password in ZSQL_PASSWORD.";
    }
    if (option.group().equals("-W")) {
      return NO_PASSWORD_VALUE;
    }
    List<String> similar = error.getSuggestions();
    String advice = similar.isEmpty() ? "" : " Did you mean " + String.join(" or ", similar) + "?";
    return "Unknown option " + option.group() + "." + advice;
  }
}
