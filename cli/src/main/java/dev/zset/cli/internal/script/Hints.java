package dev.zset.cli.internal.script;

import dev.zset.cli.internal.connection.KeySuggester;
import dev.zset.cli.internal.connection.UserConnection;
import dev.zset.cli.internal.io.Spelling;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Adds what the user may have meant to the driver's errors and warnings. */
final class Hints {
  /** A script may read thousands of keys that are missing on purpose. */
  private static final int MAX_KEY_SEARCHES = 10;

  private static final Pattern MISSING_KEY =
      Pattern.compile(
          "(?s)There is no key \"(.*)\", so it reads|Table \"(.*)\" not found: there is no such key");
  private static final Pattern WRONG_ARGUMENTS =
      Pattern.compile("ERR (wrong number of arguments|syntax error)");

  private final UserConnection connection;
  private int keySearches;

  Hints(UserConnection connection) {
    this.connection = connection;
  }

  /** Allows searches again, for new input at the prompt. */
  void reset() {
    keySearches = 0;
  }

  /** Returns a line to follow the message, with a line end before it, or else empty text. */
  String after(String message, String statement) {
    String command = statement.split("\\s", 2)[0];
    try {
      Matcher missing = MISSING_KEY.matcher(message);
      Optional<String> hint = Optional.empty();
      if (missing.lookingAt()) {
        hint = nearestKey(Objects.requireNonNullElse(missing.group(1), missing.group(2)));
      } else if (WRONG_ARGUMENTS.matcher(message).lookingAt()) {
        hint = Help.syntaxOf(command).map(syntax -> "Usage: " + syntax);
      } else if (message.startsWith("ERR unknown command")) {
        hint =
            Spelling.nearest(command, Help.commands())
                .filter(name -> !name.equalsIgnoreCase(command))
                .map(name -> "Did you mean " + name + "?");
      }
      return hint.map(line -> "\n" + line).orElse("");
    } catch (SQLException e) {
      // The message stands without a hint.
      connection.failed(e);
      return "";
    }
  }

  /** A search inside a transaction would add to the keys that it has read, and so to conflicts. */
  private Optional<String> nearestKey(String key) throws SQLException {
    if (connection.inTransaction() || keySearches++ >= MAX_KEY_SEARCHES) {
      return Optional.empty();
    }
    return new KeySuggester(connection.jdbc())
        .nearest(key)
        .map(name -> "Did you mean \"" + name.replace("\"", "\"\"") + "\"?");
  }
}
