package dev.zset.cli.internal.shell;

import dev.zset.cli.internal.connection.NameLookup;
import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.io.UserFiles;
import dev.zset.cli.internal.script.Builtin;
import dev.zset.cli.internal.script.Help;
import dev.zset.cli.internal.script.StatementSplitter;
import java.io.File;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Offers what fits at the cursor: commands, keys, tables, columns, keywords or files. */
final class NameCompleter implements Completer {
  private static final String NAME = "(?:\\w+|\"[^\"]+\"|`[^`]+`)";
  private static final Pattern TABLE =
      Pattern.compile("(?i)\\b(?:from|join|into|update)\\s+(" + NAME + "(?:\\." + NAME + ")?)");

  private final NameLookup lookup;

  NameCompleter(NameLookup lookup) {
    this.lookup = lookup;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    if (line instanceof CompletionWord word) {
      try {
        new Offer(word, candidates).make();
      } catch (SQLException | CliException e) {
        // An error would break up the line being typed. The next statement will show it.
        candidates.clear();
      }
    }
  }

  private final class Offer {
    private final CompletionWord word;
    private final String prefix;
    private final List<Candidate> candidates;

    Offer(CompletionWord word, List<Candidate> candidates) {
      this.word = word;
      this.prefix = word.word();
      this.candidates = candidates;
    }

    void make() throws SQLException {
      if (word.before().isEmpty()) {
        firstWords();
      } else if (word.isTableName()) {
        tables();
      } else if (word.inSql()) {
        expressions();
      } else if (word.isFileName()) {
        files();
      } else {
        arguments();
      }
    }

    private void firstWords() throws SQLException {
      for (Builtin builtin : Builtin.values()) {
        if (builtin.spelling().startsWith("\\")) {
          names(List.of(builtin.spelling()));
        } else {
          keywords(List.of(builtin.spelling()));
        }
      }
      keywords(StatementSplitter.SQL_VERBS);
      keywords(lookup.commands());
    }

    private void tables() throws SQLException {
      String before = word.before().toLowerCase(Locale.ROOT).replace("\"", "");
      if (before.endsWith(NameLookup.SYSTEM_SCHEMA + ".")) {
        names(lookup.systemTables());
        return;
      }
      if (!before.endsWith(".") && word.quote().isEmpty()) {
        lookup.schemas().forEach(schema -> add(schema + ".", false));
      }
      names(lookup.keys(prefix));
    }

    private void expressions() throws SQLException {
      if (word.quote().equals("'")) {
        names(word.before().matches("(?is).*\\bkey\\b.*") ? lookup.keys(prefix) : List.of());
        return;
      }
      Matcher table = TABLE.matcher(word.line());
      boolean known = false;
      while (table.find()) {
        List<String> columns = lookup.columns(table.group(1));
        known |= !columns.isEmpty();
        anyCase(columns);
      }
      if (!known) {
        anyCase(lookup.setColumns());
      }
      if (!prefix.isEmpty() && word.quote().isEmpty() && !word.before().endsWith(".")) {
        keywords(CompletionKeywords.SQL);
        // There are hundreds of functions, and they would bury the columns and keywords.
        keywords(candidates.isEmpty() ? lookup.functions() : List.of());
      }
    }

    private void arguments() throws SQLException {
      Optional<Builtin> builtin = Builtin.parse(word.before()).map(Builtin.Call::builtin);
      if (builtin.isPresent() && !builtin.get().choices().isEmpty()) {
        names(builtin.get().choices());
        return;
      }
      if (builtin.equals(Optional.of(Builtin.HELP))) {
        keywords(Help.topicNames());
        return;
      }
      names(lookup.keys(prefix));
      if (builtin.isEmpty() && !prefix.isEmpty() && word.before().strip().contains(" ")) {
        keywords(CompletionKeywords.COMMAND_OPTIONS);
      }
    }

    private void files() {
      String folder = prefix.substring(0, prefix.lastIndexOf('/') + 1);
      File[] files = UserFiles.path(folder.isEmpty() ? "." : folder).toFile().listFiles();
      for (File file : Objects.requireNonNullElse(files, new File[0])) {
        add(folder + file.getName() + (file.isDirectory() ? "/" : ""), !file.isDirectory());
      }
    }

    private void names(List<String> names) {
      names.forEach(name -> add(name, true));
    }

    /** Offers words in the letter case that the user has begun in, or else in capitals. */
    private void keywords(List<String> words) {
      if (prefix.equals(prefix.toUpperCase(Locale.ROOT))) {
        words.forEach(each -> add(each.toUpperCase(Locale.ROOT), true));
      } else {
        anyCase(words.stream().map(each -> each.toLowerCase(Locale.ROOT)).toList());
      }
    }

    private void anyCase(List<String> words) {
      boolean capitals =
          !prefix.equals(prefix.toLowerCase(Locale.ROOT))
              && prefix.equals(prefix.toUpperCase(Locale.ROOT));
      for (String each : words) {
        if (each.regionMatches(true, 0, prefix, 0, prefix.length())) {
          String rest = each.substring(prefix.length());
          add(prefix + (capitals ? rest.toUpperCase(Locale.ROOT) : rest), true);
        }
      }
    }

    private void add(String value, boolean complete) {
      if (value.startsWith(prefix)
          && candidates.stream().map(Candidate::value).noneMatch(value::equals)) {
        candidates.add(new Candidate(value, Display.line(value), null, null, null, null, complete));
      }
    }
  }
}
