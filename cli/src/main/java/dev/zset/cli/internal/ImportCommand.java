package dev.zset.cli.internal;

import dev.zset.cli.internal.connection.UserConnection;
import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.load.ImportOptions;
import dev.zset.cli.internal.load.Importer;
import java.sql.SQLException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

/** {@code zsql import}. */
@Command(
    name = "import",
    customSynopsis = {
      "zsql import --url URL [OPTION...] KEY FILE",
      "       zsql import --url URL [OPTION...] --key-column COLUMN FILE"
    },
    sortOptions = false,
    description = {
      "Load a CSV, JSON or .xlsx file, gzipped or not, into a sorted set.",
      "",
      "The encoding, the delimiter, the header and the decimal mark are detected. Durations become seconds, and ISO dates"
          + " epoch seconds. Every row is checked first, and if one is bad, nothing is written."
          + " Members that exist get the file's score, and others are left alone.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  zsql import --url jdbc:zset:file:boards season1 results.csv",
      "  zsql import --url jdbc:zset:file:boards logins log.tsv \\",
      "      --member user --score time --duplicates max",
      "  zsql import --url redis://localhost cup cup.xlsx --details player:"
    })
final class ImportCommand {
  private final Console console;
  private final ConnectionOptions target;

  @Mixin final ImportOptions options = new ImportOptions();

  ImportCommand(Console console, ConnectionOptions target) {
    this.console = console;
    this.target = target;
  }

  int call() throws SQLException {
    try (UserConnection connection = target.open(console)) {
      Importer.Report report = new Importer(console, connection, options).run();
      if (report.view().isPresent()) {
        // The view is then all of the output, so that it can be saved as a file of views.
        console.note(report.summary() + ".");
        console.println("-- This view shows the details:\n" + report.view().get());
      } else {
        console.println(report.summary() + ".");
      }
      console.flush();
      if (connection.factory().isInMemory()) {
        console.warning(
            "The store was in memory, so this only checked the file. Use --url to keep it.");
      }
    }
    return ExitCode.OK;
  }
}
