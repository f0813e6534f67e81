package dev.zset.cli.internal.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.zset.cli.internal.io.CliException;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a JSON table that is stored by column, as pandas and R write it: an object of equally long
 * lists, or of objects from row numbers to values. Each column has a parser, so no rows are held.
 */
final class JsonColumns implements JsonSource {
  /** The file is read once for each column. */
  static final int MAX_COLUMNS = 100;

  private static final Pattern ROW_NUMBER = Pattern.compile("\\d++");

  /** Opens the file at its start. */
  interface Opener {
    JsonParser open(boolean forLastColumn) throws IOException;
  }

  private final Map<String, JsonParser> parsers = new LinkedHashMap<>();
  private final List<String> names;
  private final Opener opener;
  private final String file;

  JsonColumns(List<String> names, Opener opener, String file) {
    this.names = names;
    this.opener = opener;
    this.file = file;
  }

  /** Returns the names of the columns, or none if the file has another shape. */
  static List<String> find(JsonParser parser, String file) throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      return List.of();
    }
    Set<String> names = new LinkedHashSet<>();
    JsonToken shape = null;
    long length = -1;
    boolean hasText = false;
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      boolean isNew = names.add(parser.currentName());
      JsonToken start = parser.nextToken();
      if (!isNew
          || names.size() > JsonRecords.MAX_COLUMNS
          || !start.isStructStart()
          || (shape != null && start != shape)) {
        return List.of();
      }
      shape = start;
      long cells = 0;
      // A map from members to their scores by year has numbers for names too, but none is 0.
      boolean hasFirstRow = start == JsonToken.START_ARRAY;
      while (!parser.nextToken().isStructEnd()) {
        if (parser.currentToken() == JsonToken.FIELD_NAME) {
          if (!ROW_NUMBER.matcher(parser.currentName()).matches()) {
            return List.of();
          }
          hasFirstRow |= parser.currentName().equals("0");
          parser.nextToken();
        }
        if (!parser.currentToken().isScalarValue()) {
          return List.of();
        }
        hasText |= parser.currentToken() == JsonToken.VALUE_STRING;
        cells++;
      }
      if (!hasFirstRow || cells == 0 || (length >= 0 && cells != length)) {
        return List.of();
      }
      length = cells;
    }
    // Where all are numbers, the names may as well be members.
    boolean hasScores = names.stream().anyMatch(JsonPathFinder::namesScores);
    if (names.size() < 2 || !(hasText || hasScores) || parser.nextToken() != null) {
      return List.of();
    }
    if (names.size() > MAX_COLUMNS) {
      throw new CliException(
          "%s is stored by column, and has more than %d. Write it as a list of records."
              .formatted(file, MAX_COLUMNS));
    }
    return List.copyOf(names);
  }

  @Override
  public JsonRecords.@Nullable JsonRecord next() throws IOException {
    while (parsers.size() < names.size()) {
      openNextColumn();
    }
    Map<String, JsonRecords.Value> fields = new LinkedHashMap<>();
    Set<String> rowNumbers = new HashSet<>();
    for (Map.Entry<String, JsonParser> column : parsers.entrySet()) {
      JsonParser parser = column.getValue();
      if (parser.getParsingContext().getNestingDepth() < 2 || parser.nextToken().isStructEnd()) {
        return null;
      }
      if (parser.currentToken() == JsonToken.FIELD_NAME) {
        rowNumbers.add(parser.currentName());
        parser.nextToken();
      }
      fields.put(column.getKey(), JsonRecords.scalar(parser));
    }
    if (rowNumbers.size() > 1) {
      throw new CliException(
          file + " is stored by column, and its columns list their rows in different orders.");
    }
    // A record has no line of its own, so it goes by its number.
    return new JsonRecords.JsonRecord(fields, List.of(), 0);
  }

  private void openNextColumn() throws IOException {
    int before = parsers.size();
    JsonParser parser = opener.open(before == names.size() - 1);
    parsers.put(names.get(before), parser);
    parser.nextToken();
    parser.nextValue();
    for (int i = 0; i < before; i++) {
      parser.skipChildren().nextValue();
    }
  }

  @Override
  public void close() throws IOException {
    for (JsonParser parser : parsers.values()) {
      parser.close();
    }
  }
}
