package dev.zset.cli.internal.script;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The commands that zsql runs itself. Each also answers to its spellings in other shells. */
public enum Builtin {
  TABLES("\\tables", "[GLOB]", "List the sorted sets", "[\\\\.](tables|dt)|\\\\d$|show\\s+tables"),
  COLUMNS("\\columns", "TABLE", "List a table's columns", "[\\\\.](columns|schema|d)|desc(ribe)?"),
  FORMAT(
      "\\format", "table|csv|json|chart", "Choose how results are printed", "[\\\\.](format|mode)"),
  TIMING("\\timing", "on|off", "Show how long each statement takes", "[\\\\.](timing|timer)"),
  OUTPUT("\\output", "[FILE]", "Send results to a file, or back here", "[\\\\.](output|out|o)"),
  WATCH("\\watch", "[SECONDS [COUNT]] [QUERY]", "Repeat a query, or the last one", "[\\\\.]watch"),
  CONNECT(
      "\\connect",
      "[URL [USER]]",
      "Move to another store, or name this one",
      "[\\\\.](connect|open|c)"),
  SOURCE("\\source", "FILE", "Run a script", "[\\\\.](source|read|i)"),
  IMPORT("\\import", "KEY FILE [OPTION...]", "Load a file, as zsql import does", "[\\\\.]import"),
  BEGIN("BEGIN", "", "Start a transaction", "begin(\\s+(transaction|work))?|start\\s+transaction"),
  COMMIT("COMMIT", "", "Apply its writes", "commit(\\s+(transaction|work))?"),
  ROLLBACK("ROLLBACK", "", "Discard its writes", "rollback(\\s+(transaction|work))?"),
  CLEAR("CLEAR", "", "Clear the screen", "[\\\\.]?(clear|cls)"),
  HELP("\\help", "[NAME]", "Explain a command or a function", "[\\\\.]?(help|\\?)|\\\\h"),
  QUIT("\\quit", "", "Leave", "[\\\\.]?(quit|exit)|[\\\\.]q");

  /** A built-in command and the text after its name. */
  public record Call(Builtin builtin, String argument) {}

  private final String spelling;
  private final String parameters;
  private final String purpose;
  private final Pattern pattern;

  Builtin(String spelling, String parameters, String purpose, String spellings) {
    this.spelling = spelling;
    this.parameters = parameters;
    this.purpose = purpose;
    this.pattern = Pattern.compile("(?i)(?:" + spellings + ")(?!\\S)");
  }

  public static Optional<Call> parse(String statement) {
    for (Builtin builtin : values()) {
      Matcher name = builtin.pattern.matcher(statement);
      if (name.lookingAt()) {
        return Optional.of(new Call(builtin, statement.substring(name.end()).strip()));
      }
    }
    return Optional.empty();
  }

  public String spelling() {
    return spelling;
  }

  /** Lists the words that the argument must be one of, if it is of that kind. */
  public List<String> choices() {
    return parameters.contains("|") ? List.of(parameters.split("\\|", -1)) : List.of();
  }

  String usage() {
    return (spelling + " " + parameters).strip();
  }

  String purpose() {
    return purpose;
  }

  boolean accepts(String argument) {
    if (!choices().isEmpty()) {
      return choices().stream().anyMatch(argument::equalsIgnoreCase);
    }
    return parameters.startsWith("[") || parameters.isEmpty() == argument.isEmpty();
  }
}
