package dev.zset.cli.internal.load;

import dev.zset.cli.internal.connection.NameLookup;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** Names the hash fields of {@code --details}, and writes the view that shows them on the board. */
final class DetailsView {
  private DetailsView() {}

  /** Returns a field for each other column: its heading, made unique in any letter case. */
  static List<String> fields(ColumnMapping mapping) {
    Set<String> used = new HashSet<>();
    List<String> fields = new ArrayList<>();
    for (int column : mapping.otherColumns()) {
      String heading = mapping.heading(column).replaceAll("[\\s\\p{Cc}\\p{Cf}]+", " ").strip();
      fields.add(unique(heading.isEmpty() ? "column_" + (column + 1) : heading, used));
    }
    return fields;
  }

  static String statement(ImportOptions options, List<String> fields) {
    boolean manyBoards = options.keyColumn != null;
    String prefix = Objects.requireNonNull(options.details);
    String hash = text(prefix) + (manyBoards ? " || key || ':' || member" : " || member");
    List<String> columns =
        manyBoards ? List.of("key", "member", "score") : List.of("place", "member", "score");
    Set<String> used = new HashSet<>(columns);
    StringBuilder select = new StringBuilder(String.join(", ", columns));
    for (String field : fields) {
      select.append(
          ",\n  HGET(%s, %s) AS %s".formatted(hash, text(field), name(unique(field, used))));
    }
    // A bare name finds a view before a key, so the view must not take the board's name.
    String key = options.key("");
    String from = manyBoards ? "sys.entries" : "leaderboards." + name(key);
    if (manyBoards && !key.isEmpty()) {
      from += " WHERE key LIKE %s ESCAPE '!'".formatted(text(NameLookup.likeLiteral(key) + "%"));
    }
    String view = (manyBoards ? prefix.replaceFirst("\\p{Punct}+\\z", "") : key) + "_details";
    return "CREATE VIEW " + name(view) + " AS\nSELECT " + select + "\nFROM " + from + ";";
  }

  private static String unique(String wanted, Set<String> used) {
    String name = wanted;
    for (int copy = 2; !used.add(name.toLowerCase(Locale.ROOT)); copy++) {
      name = wanted + "_" + copy;
    }
    return name;
  }

  private static String text(String value) {
    return quote(value, "'");
  }

  private static String name(String value) {
    return quote(value, "\"");
  }

  /** What a terminal would obey is written with SQL's Unicode escapes. */
  private static String quote(String value, String mark) {
    String quoted = mark + value.replace(mark, mark + mark) + mark;
    if (value.chars().noneMatch(Character::isISOControl)) {
      return quoted;
    }
    StringBuilder escaped = new StringBuilder("U&");
    for (int i = 0; i < quoted.length(); i++) {
      char next = quoted.charAt(i);
      boolean special = next == '\\' || Character.isISOControl(next);
      escaped.append(special ? "\\" + HexFormat.of().toHexDigits(next) : String.valueOf(next));
    }
    return escaped.toString();
  }
}
