package dev.zset.cli.internal.input;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One way to read a file as a table. It can be read many times. */
public interface InputTable {
  int SAMPLE_ROWS = 100;

  /** Returns the first rows. */
  List<InputRow> sample();

  /**
   * Opens the rows that start after a line.
   *
   * @param notes is told of whatever was guessed
   * @param progress is told how many of the file's bytes have been read, if that is known
   */
  RowReader rowsAfter(long line, Consumer<String> notes, LongConsumer progress) throws IOException;

  /** Returns the word for what {@link InputRow#line} counts. */
  String unit();

  /** Tells whether the format names the columns. The sample then starts with the names. */
  default boolean hasNamedColumns() {
    return false;
  }

  default @Nullable Character delimiter() {
    return null;
  }

  /** Undoes the format's spelling of text. */
  default String unescape(String cell) {
    return cell;
  }
}
