package dev.zset.cli.internal.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.zset.cli.internal.input.JsonRecords.JsonRecord;
import dev.zset.cli.internal.input.JsonRecords.Value;
import dev.zset.cli.internal.io.CliException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** JSON or JSON Lines. Records may leave fields out, so a first pass gathers the columns. */
final class JsonTable implements InputTable {
  static final int MAX_VALUE_CHARS = 4_000_000;

  /** Takes what people and Python write too, wherever the meaning is plain. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(MAX_VALUE_CHARS).build())
          .build();

  /** Jackson's messages end with advice for programmers. */
  private static final Pattern JARGON =
      Pattern.compile("(?s)(: enable `| \\(start marker| \\(for \\w+ starting|, from `).*");

  private final InputFile file;
  private final InputOptions options;
  private final @Nullable List<String> path;

  /** Empty unless the table is stored by column. */
  private final List<String> storedColumns;

  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final List<InputRow> sample = new ArrayList<>();
  private boolean hasArrayRecords;
  private boolean recordsShareLines;

  JsonTable(InputFile file, InputOptions options, Consumer<String> notes) throws IOException {
    this.file = file;
    this.options = options;
    try {
      this.storedColumns = options.path == null ? findStoredColumns() : List.of();
      if (storedColumns.isEmpty()) {
        this.path = options.path == null ? findPath() : steps(options.path);
        gatherColumns();
      } else {
        this.path = null;
        storedColumns.forEach(column -> columns.put(column, columns.size()));
        recordsShareLines = true;
        notes.accept("The table is stored by column.");
      }
    } catch (JsonProcessingException e) {
      throw invalid(e);
    }
    if (options.path == null && path != null && !path.isEmpty()) {
      notes.accept("The rows are in " + JsonPathFinder.spell(path) + ".");
    }
    if (hasNamedColumns()) {
      Collection<String> names = columns.isEmpty() ? List.of("member", "score") : columns.keySet();
      sample.add(new InputRow(new ArrayList<>(names), 0, 0));
    }
    try (RowReader rows = rowsAfter(0, note -> {}, count -> {})) {
      sample.addAll(rows.sample());
    }
  }

  private static List<String> steps(String path) {
    return Stream.of(path.split("\\.", -1)).filter(step -> !step.isEmpty()).toList();
  }

  private List<String> findStoredColumns() throws IOException {
    try (JsonParser parser = open(note -> {}, count -> {})) {
      return JsonColumns.find(parser, file.name());
    }
  }

  private JsonSource records(Consumer<String> notes, LongConsumer progress) throws IOException {
    if (storedColumns.isEmpty()) {
      return new JsonRecords(open(notes, progress), FACTORY, path, file.name());
    }
    // The last column's parser is the one that reaches the file's end.
    return new JsonColumns(
        storedColumns,
        last -> last ? open(notes, progress) : open(note -> {}, count -> {}),
        file.name());
  }

  private @Nullable List<String> findPath() throws IOException {
    try (JsonParser parser = open(note -> {}, count -> {})) {
      return JsonPathFinder.find(parser, file.name());
    }
  }

  private void gatherColumns() throws IOException {
    try (JsonParser parser = open(note -> {}, count -> {})) {
      JsonRecords records = new JsonRecords(parser, FACTORY, path, file.name());
      long previousLine = 0;
      for (JsonRecord record = records.next(); record != null; record = records.next()) {
        record.fields().keySet().forEach(field -> columns.putIfAbsent(field, columns.size()));
        records.checkWidth(columns.size());
        hasArrayRecords |= !record.elements().isEmpty();
        if (hasArrayRecords && !columns.isEmpty()) {
          throw records.failure("some records are objects, and others are arrays");
        }
        recordsShareLines |= record.line() == previousLine;
        previousLine = record.line();
      }
    }
  }

  private JsonParser open(Consumer<String> notes, LongConsumer progress) throws IOException {
    return FACTORY.createParser(new FenceHider(file.text(notes, progress)));
  }

  private CliException invalid(JsonProcessingException error) {
    JsonLocation place = error.getLocation();
    return new CliException(
        "%s%s: this is not valid JSON. %s"
            .formatted(
                file.name(),
                place == null
                    ? ""
                    : ", line " + place.getLineNr() + ", column " + place.getColumnNr(),
                JARGON.matcher(error.getOriginalMessage()).replaceFirst("")));
  }

  @Override
  public List<InputRow> sample() {
    return sample;
  }

  @Override
  public RowReader rowsAfter(long line, Consumer<String> notes, LongConsumer progress)
      throws IOException {
    JsonSource records = records(notes, progress);
    return new RowReader() {
      private long count;

      @Override
      public @Nullable InputRow next() throws IOException {
        for (JsonRecord record = records.next(); record != null; record = records.next()) {
          count++;
          long place = recordsShareLines ? count : record.line();
          if (place > line && !options.skips(place)) {
            return row(record, place);
          }
        }
        return null;
      }

      @Override
      public void close() throws IOException {
        records.close();
      }
    };
  }

  private InputRow row(JsonRecord record, long place) {
    List<@Nullable Value> values = new ArrayList<>(record.elements());
    columns.keySet().forEach(column -> values.add(record.fields().get(column)));
    List<@Nullable String> cells = new ArrayList<>(values.size());
    BitSet numbers = new BitSet();
    for (Value value : values) {
      numbers.set(cells.size(), value != null && value.isNumber());
      cells.add(value == null ? null : value.text());
    }
    return new InputRow(cells, numbers, place, place);
  }

  @Override
  public String unit() {
    return recordsShareLines ? "record" : "line";
  }

  @Override
  public boolean hasNamedColumns() {
    return !hasArrayRecords;
  }

  /** Makes comments of the code fences around JSON that was copied from Markdown. */
  private static final class FenceHider extends FilterReader {
    private char previous = '\n';

    FenceHider(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      int count = super.read(target, offset, length);
      for (int i = offset; i < offset + count; i++) {
        if (target[i] == '`' && (previous == '\n' || previous == '\r')) {
          target[i] = '#';
        }
        previous = target[i];
      }
      return count;
    }
  }
}
