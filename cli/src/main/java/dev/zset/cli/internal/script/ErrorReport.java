package dev.zset.cli.internal.script;

import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.io.Secrets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Words a statement's error, with its place in the file and a caret under that place. */
final class ErrorReport {
  private static final Pattern PLACE = Pattern.compile(" at line (\\d{1,9}), column (\\d{1,9})\\z");
  private static final Pattern LOOKALIKE = Pattern.compile("[‘’“”；，（）\\xA0]");

  /** Characters shown on each side of the place, so that the line fits a narrow terminal. */
  private static final int BEFORE = 45;

  private static final int AFTER = 25;

  private ErrorReport() {}

  /** Describes an error; {@code source} is the script's name, or null for typed text. */
  static String of(String message, ScriptStatement statement, @Nullable String source) {
    Matcher place = PLACE.matcher(message);
    if (!place.find()) {
      return prefix(source, statement.line()) + message + hint(statement.text());
    }
    int line = Integer.parseInt(place.group(1));
    int column = Integer.parseInt(place.group(2));
    String cause = message.substring(0, place.start());
    long lineInSource = statement.line() + line - 1;
    int columnInSource = line == 1 ? statement.column() + column - 1 : column;
    String report =
        source == null
            ? cause + " at line " + lineInSource + ", column " + columnInSource
            : source + ", line " + lineInSource + ", column " + columnInSource + ": " + cause;
    List<String> lines = statement.text().lines().toList();
    if (line < 1 || line > lines.size() || Secrets.mayBeIn(statement.text())) {
      return report;
    }
    return report + excerpt(lines.get(line - 1), column) + hint(lines.get(line - 1));
  }

  private static String prefix(@Nullable String source, long line) {
    return source == null ? "" : source + ", line " + line + ": ";
  }

  private static String excerpt(String line, int column) {
    int at = whole(line, column - 1);
    int from = whole(line, at - BEFORE);
    int to = whole(line, from + BEFORE + AFTER);
    String before = (from > 0 ? "..." : "") + shown(line.substring(from, at));
    String after = shown(line.substring(at, to)) + (to < line.length() ? "..." : "");
    return "\n  " + before + after + "\n  " + " ".repeat(Display.width(before)) + "^";
  }

  /** Moves an index into the line, and off the middle of a surrogate pair. */
  private static int whole(String line, int index) {
    int inside = Math.max(0, Math.min(line.length(), index));
    return inside > 0 && Character.isHighSurrogate(line.charAt(inside - 1)) ? inside - 1 : inside;
  }

  private static String shown(String text) {
    return Display.line(text.replace('\t', ' '));
  }

  private static String hint(String text) {
    Matcher lookalike = LOOKALIKE.matcher(text);
    if (!lookalike.find()) {
      return "";
    }
    char found = text.charAt(lookalike.start());
    return "\nThe statement has a %s (%s), which is not the ASCII character that it looks like."
        .formatted(Character.getName(found), lookalike.group());
  }
}
