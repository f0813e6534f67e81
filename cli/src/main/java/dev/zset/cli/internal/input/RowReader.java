package dev.zset.cli.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the rows that hold anything, but for those of {@code --skip-lines}. */
public interface RowReader extends Closeable {
  /** Returns null after the last row. */
  @Nullable InputRow next() throws IOException;

  /** Reads as many rows as it takes to find a header. */
  default List<InputRow> sample() throws IOException {
    List<InputRow> sample = new ArrayList<>();
    while (sample.size() < InputTable.SAMPLE_ROWS) {
      InputRow row = next();
      if (row == null) {
        break;
      }
      sample.add(row);
    }
    return sample;
  }
}
