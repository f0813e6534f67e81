package dev.zset.cli.internal.output;

import dev.zset.cli.internal.io.Console;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes an array of objects, one on each line. */
final class JsonWriter implements RowWriter {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  private final Console console;
  private final List<OutputColumn> columns;
  private final List<String> names = new ArrayList<>();

  /** The last row waits until it is known whether a comma follows. */
  private @Nullable String held;

  JsonWriter(Console console, List<OutputColumn> columns) {
    this.console = console;
    this.columns = columns;
    for (OutputColumn column : columns) {
      // A join repeats labels, and JSON readers keep only one value for each name.
      String name = string(column.label());
      for (int copy = 2; names.contains(name); copy++) {
        name = string(column.label() + "_" + copy);
      }
      names.add(name);
    }
  }

  @Override
  public void write(List<@Nullable String> row) {
    console.println(held == null ? "[" : held + ",");
    StringJoiner object = new StringJoiner(",", "{", "}");
    for (int i = 0; i < row.size(); i++) {
      object.add(names.get(i) + ":" + value(row.get(i), columns.get(i).kind()));
    }
    held = object.toString();
  }

  @Override
  public void finish() {
    console.println(held == null ? "[]" : held + "\n]");
  }

  private static String value(@Nullable String value, OutputColumn.Kind kind) {
    if (value == null) {
      return "null";
    }
    return switch (kind) {
      case BOOLEAN -> value.toLowerCase(Locale.ROOT);
      case NUMBER -> NUMBER.matcher(value).matches() ? value : string(value);
      case TEXT -> string(value);
    };
  }

  private static String string(String text) {
    StringBuilder json = new StringBuilder("\"");
    text.codePoints().forEach(point -> append(json, point));
    return json.append('"').toString();
  }

  private static void append(StringBuilder json, int point) {
    if (point == '"' || point == '\\') {
      json.append('\\').append((char) point);
    } else if (point == '\n') {
      json.append("\\n");
    } else if (Character.isISOControl(point) || Character.getType(point) == Character.SURROGATE) {
      json.append("\\u").append(HexFormat.of().toHexDigits((char) point));
    } else {
      json.appendCodePoint(point);
    }
  }
}
