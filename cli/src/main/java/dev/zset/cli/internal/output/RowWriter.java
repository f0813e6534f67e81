package dev.zset.cli.internal.output;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one result in one format, in bounded memory. */
interface RowWriter {
  void write(List<@Nullable String> row);

  /** Closes the result. A result that fails half-way is not closed, so it does not look whole. */
  default void finish() {}
}
