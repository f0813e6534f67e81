package dev.zset.cli.internal.input;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The records of a JSON file, in order. */
interface JsonSource extends Closeable {
  /** Returns null after the last. */
  JsonRecords.@Nullable JsonRecord next() throws IOException;
}
