package dev.zset.cli.internal.shell;

import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.script.Builtin;
import dev.zset.cli.internal.script.ScriptStatement;
import dev.zset.cli.internal.script.StatementSplitter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.CompletingParsedLine;

/**
 * The word at the cursor, and what comes before it in its statement.
 *
 * @param before the statement up to the word
 * @param typed the word up to the cursor, with its opening quote if it has one
 * @param isPlainName tells whether a name may go without quotes in SQL
 */
record CompletionWord(
    String line, int cursor, String before, String typed, Predicate<String> isPlainName)
    implements CompletingParsedLine {
  /** Stands for the cursor, so that the statement around it is never empty or trimmed. */
  private static final String CURSOR = "\uE000";

  private static final Pattern SQL_TOKEN =
      Pattern.compile("\"[^\"]*+\"?|`[^`]*+`?|'[^']*+'?|[\\p{L}\\p{N}_:]++");
  private static final Pattern COMMAND_TOKEN =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"?|'[^']*+'?|\\S++");
  private static final Pattern AFTER_TABLE_KEYWORD =
      Pattern.compile("(?i)\\b(from|join|into|update|table|using)\\s+(\"?\\w+\"?\\.)?\\z");

  static CompletionWord at(String line, int cursor, Predicate<String> isPlainName) {
    String statement = lastStatement(line.substring(0, cursor) + CURSOR);
    if (!statement.endsWith(CURSOR)) {
      // The cursor is in a comment, and nothing starts with this word.
      return new CompletionWord(line, cursor, "", CURSOR, isPlainName);
    }
    statement = statement.substring(0, statement.length() - CURSOR.length());
    Matcher tokens =
        (StatementSplitter.isSql(statement) ? SQL_TOKEN : COMMAND_TOKEN).matcher(statement);
    int start = statement.length();
    while (tokens.find()) {
      start = tokens.end() == statement.length() ? tokens.start() : start;
    }
    return new CompletionWord(
        line, cursor, statement.substring(0, start), statement.substring(start), isPlainName);
  }

  private static String lastStatement(String text) {
    StatementSplitter splitter = new StatementSplitter();
    List<ScriptStatement> statements = new ArrayList<>();
    text.lines().forEach(each -> statements.addAll(splitter.accept(each)));
    if (splitter.isInComment()) {
      return "";
    }
    splitter.finish().ifPresent(statements::add);
    return statements.isEmpty() ? "" : statements.get(statements.size() - 1).text();
  }

  boolean inSql() {
    return StatementSplitter.isSql(before);
  }

  boolean isTableName() {
    return inSql() && AFTER_TABLE_KEYWORD.matcher(before).find();
  }

  boolean isFileName() {
    return Builtin.parse(before)
        .filter(
            call ->
                call.builtin() == Builtin.SOURCE
                    || call.builtin() == Builtin.OUTPUT
                    || (call.builtin() == Builtin.IMPORT && !call.argument().isEmpty()))
        .isPresent();
  }

  /** Returns the opening quote, or empty text. */
  String quote() {
    return typed.matches("(?s)[\"'`].*") ? typed.substring(0, 1) : "";
  }

  @Override
  public String word() {
    String text = typed.substring(quote().length());
    boolean closed = !quote().isEmpty() && text.endsWith(quote());
    return closed ? text.substring(0, text.length() - 1) : text;
  }

  @Override
  public CharSequence escape(CharSequence candidate, boolean complete) {
    String name = candidate.toString();
    if (before.isEmpty()) {
      return name;
    }
    if (inSql()) {
      boolean schema = !complete && name.matches("\\w+\\.?");
      boolean bare = quote().isEmpty() && (!isTableName() || schema || isPlainName.test(name));
      String quote = quote().isEmpty() ? "\"" : quote();
      return bare ? name : quote + name.replace(quote, quote + quote) + (complete ? quote : "");
    }
    if (isFileName()) {
      return name.contains(" ") ? '"' + name + (complete ? "\"" : "") : name;
    }
    String escaped = Display.line(name.replace("\\", "\\\\").replace("\"", "\\\""));
    boolean bare = quote().isEmpty() && escaped.matches("[^\\s\\\\';]+");
    return bare ? name : '"' + escaped + (complete ? "\"" : "");
  }

  @Override
  public int wordCursor() {
    return word().length();
  }

  @Override
  public int wordIndex() {
    return before.isEmpty() ? 0 : 1;
  }

  @Override
  public List<String> words() {
    return before.isEmpty() ? List.of(word()) : List.of(before, word());
  }

  @Override
  public int rawWordCursor() {
    return typed.length();
  }

  @Override
  public int rawWordLength() {
    return typed.length();
  }
}
