package dev.zset.cli.internal.load;

import dev.zset.cli.internal.connection.UserConnection;
import dev.zset.cli.internal.io.Utf8;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Writes entries as ZADD commands that are small enough not to hold up a shared server. */
final class BatchWriter {
  private static final int BATCH_ENTRIES = 1000;
  private static final int BATCH_CHARS = 1 << 20;

  private final UserConnection connection;
  private final String key;
  private final List<ImportEntry> batch = new ArrayList<>();
  private long batchChars;
  private long written;
  private long added;

  BatchWriter(UserConnection connection, String key) {
    this.connection = connection;
    this.key = key;
  }

  void add(ImportEntry entry) throws SQLException {
    batch.add(entry);
    batchChars += entry.member().length();
    if (batch.size() == BATCH_ENTRIES || batchChars >= BATCH_CHARS) {
      flush();
    }
  }

  void flush() throws SQLException {
    if (batch.isEmpty()) {
      return;
    }
    String command = "ZADD ?" + " ? ?".repeat(batch.size());
    try (PreparedStatement zadd = connection.jdbc().prepareStatement(command)) {
      int parameter = 1;
      zadd.setString(parameter++, key);
      for (ImportEntry entry : batch) {
        zadd.setDouble(parameter++, entry.score());
        zadd.setBytes(parameter++, Utf8.encode(entry.member()));
      }
      added += zadd.executeLargeUpdate();
    }
    written += batch.size();
    batch.clear();
    batchChars = 0;
  }

  /** Counts the members that the store has acknowledged. */
  long written() {
    return written;
  }

  /** Counts those of them that were new. */
  long added() {
    return added;
  }

  /** Counts the members that were sent, or about to be, when a write failed. */
  int unconfirmed() {
    return batch.size();
  }
}
