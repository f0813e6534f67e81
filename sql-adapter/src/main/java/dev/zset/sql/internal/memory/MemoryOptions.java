package dev.zset.sql.internal.memory;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A connection's options for working memory.
 *
 * @param limit its statements spill once all the statements of the JVM together hold this much
 * @param tempDirectory where they spill to; null for the JVM's temporary directory
 */
public record MemoryOptions(long limit, @Nullable Path tempDirectory) {
  public static final MemoryOptions DEFAULT =
      new MemoryOptions(Runtime.getRuntime().maxMemory() / 4, null);
}
