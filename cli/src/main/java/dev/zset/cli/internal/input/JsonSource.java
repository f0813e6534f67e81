package dev.zset.cli.internal.input;
import org.jspecify.annotations.Nullable;
import java.io.IOException;

import java.io.Closeable;

/** The records of a JSON file, in order. */
interface JsonSource extends Closeable {
  /** Returns null after the last. */
  JsonRecords.@Nullable JsonRecord next() throws IOException;
}
