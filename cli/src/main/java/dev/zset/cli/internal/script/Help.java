package dev.zset.cli.internal.script;

import dev.zset.cli.internal.connection.ConnectionFactory;
import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.io.Spelling;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Explains zsql, a command or a function. Commands and functions come from the driver, through a
 * connection of their own, so that help works whatever has become of the user's.
 */
public final class Help {
  private static final String INTRODUCTION =
      """
      SQL ends with a semicolon, and may take several lines:
        SELECT place, member, score FROM leaderboards.scoreboard LIMIT 3;
      A Redis command ends with its line:
        ZADD scoreboard 95 quasar
      """;
  private static final String CLOSING =
      """

      HELP ZADD and HELP ROUND explain one name. HELP COMMANDS and HELP FUNCTIONS list them.
      Tab completes, Up and Ctrl-R recall, Ctrl-C cancels, Ctrl-D leaves.""";

  /** An example says more of SQL than its grammar would. */
  private static final List<Topic> SQL_EXAMPLES =
      List.of(
          example(
              "SELECT place, member, score FROM leaderboards.scoreboard LIMIT 10;",
              "Reads a sorted set. Its bare key is a table too, lowest score first, with member,"
                  + " score and rank."),
          example(
              "INSERT INTO scoreboard (member, score) VALUES ('newt', 95);",
              "Adds members, and fails if one exists."),
          example(
              "UPSERT INTO scoreboard (member, score) VALUES ('newt', 95);",
              "Adds members, or sets their scores."),
          example(
              "UPDATE scoreboard SET score = score + 5 WHERE member = 'otter';",
              "Changes members that exist."),
          example("DELETE FROM scoreboard WHERE score < 10;", "Removes members."),
          example(
              "EXPLAIN SELECT * FROM scoreboard WHERE score > 90;",
              "Shows the Redis commands that a statement stands for."));

  private record Topic(String name, String syntax, String summary) {}

  private final Console console;

  Help(Console console) {
    this.console = console;
  }

  private static Topic example(String statement, String summary) {
    return new Topic(statement.split(" ", 2)[0], statement, summary);
  }

  void show(String argument) throws SQLException {
    String name = argument.replaceFirst("\\s*\\(\\)?\\z", "");
    switch (name.toUpperCase(Locale.ROOT)) {
      case "" -> overview();
      case "COMMANDS" -> wrap("", String.join(" ", commands()));
      case "FUNCTIONS" -> wrap("", String.join(" ", new TreeSet<>(names(functionTopics()))));
      default -> explain(name);
    }
  }

  private void overview() {
    console.println(INTRODUCTION);
    for (Builtin builtin : Builtin.values()) {
      console.println("  %-38s %s".formatted(builtin.usage(), builtin.purpose()));
    }
    console.println(CLOSING);
  }

  /** A name may be both a command and a function, as ZSCORE is. */
  private void explain(String name) throws SQLException {
    List<Topic> found = new ArrayList<>();
    List<Topic> topics = topics();
    topics.stream().filter(topic -> topic.name().equalsIgnoreCase(name)).forEach(found::add);
    Builtin.parse(name)
        .or(() -> found.isEmpty() ? Builtin.parse("\\" + name) : Optional.empty())
        .map(Builtin.Call::builtin)
        .ifPresent(own -> found.add(new Topic(name, own.usage(), own.purpose() + ".")));
    if (found.isEmpty()) {
      throw new CliException(
          "There is no help on %s. %s"
              .formatted(
                  Display.quote(name),
                  Spelling.nearest(name, names(topics))
                      .map(near -> "Did you mean " + near + "?")
                      .orElse("HELP COMMANDS and HELP FUNCTIONS list the names.")));
    }
    for (Topic topic : found) {
      console.println(console.bold(topic.syntax()));
      wrap("  ", topic.summary());
    }
  }

  private void wrap(String indent, String text) {
    StringBuilder line = new StringBuilder();
    for (String word : text.split(" ", -1)) {
      if (!line.isEmpty() && line.length() + 1 + word.length() >= console.width()) {
        console.println(line.toString());
        line.setLength(0);
      }
      line.append(line.isEmpty() ? indent : " ").append(word);
    }
    console.println(line.toString());
  }

  /** Lists the commands, functions and SQL statements that have help. */
  public static List<String> topicNames() throws SQLException {
    return names(topics());
  }

  static List<String> commands() throws SQLException {
    return names(commandTopics());
  }

  static Optional<String> syntaxOf(String command) throws SQLException {
    return commandTopics().stream()
        .filter(topic -> topic.name().equalsIgnoreCase(command))
        .map(Topic::syntax)
        .findFirst();
  }

  private static List<String> names(List<Topic> topics) {
    return topics.stream().map(Topic::name).toList();
  }

  private static List<Topic> topics() throws SQLException {
    return Stream.of(SQL_EXAMPLES, commandTopics(), functionTopics())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Topic> commandTopics() throws SQLException {
    try (Connection scratch = ConnectionFactory.scratch();
        Statement statement = scratch.createStatement();
        ResultSet rows = statement.executeQuery("HELP")) {
      List<Topic> topics = new ArrayList<>();
      while (rows.next()) {
        topics.add(
            new Topic(
                rows.getString("command"), rows.getString("syntax"), rows.getString("summary")));
      }
      return topics;
    }
  }

  private static List<Topic> functionTopics() throws SQLException {
    try (Connection scratch = ConnectionFactory.scratch();
        ResultSet rows = scratch.getMetaData().getFunctions(null, null, "%")) {
      Map<String, String> resultTypes = resultTypes(scratch.getMetaData());
      List<Topic> topics = new ArrayList<>();
      while (rows.next()) {
        String name = rows.getString("FUNCTION_NAME");
        String[] remarks = rows.getString("REMARKS").split(": ", 2);
        String type = resultTypes.get(rows.getString("SPECIFIC_NAME"));
        topics.add(
            new Topic(
                name,
                (remarks.length == 2 ? remarks[0] : name) + (type == null ? "" : " -> " + type),
                remarks[remarks.length - 1]));
      }
      return topics;
    }
  }

  private static Map<String, String> resultTypes(DatabaseMetaData metaData) throws SQLException {
    try (ResultSet rows = metaData.getFunctionColumns(null, null, "%", "%")) {
      Map<String, String> types = new HashMap<>();
      while (rows.next()) {
        if (rows.getInt("COLUMN_TYPE") == DatabaseMetaData.functionReturn) {
          types.put(rows.getString("SPECIFIC_NAME"), rows.getString("TYPE_NAME"));
        }
      }
      return types;
    }
  }
}
