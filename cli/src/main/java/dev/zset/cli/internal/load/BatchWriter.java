package dev.zset.cli.internal.load;

import dev.zset.cli.internal.connection.UserConnection;
import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.io.Utf8;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes entries as ZADD commands that are small enough not to hold up a shared server, and their
 * details as pipelined HSET commands. Entries come in the order of their keys.
 */
final class BatchWriter {
  private static final int BATCH_ENTRIES = 1000;
  private static final int BATCH_CHARS = 1 << 20;

  private final UserConnection connection;
  private final ImportOptions options;
  private final List<String> fields;
  private final List<ImportEntry> batch = new ArrayList<>();
  private long batchChars;
  private long written;
  private long added;
  private boolean writingDetails;

  /** Takes the hash field for each of an entry's details. */
  BatchWriter(UserConnection connection, ImportOptions options, List<String> fields) {
    this.connection = connection;
    this.options = options;
    this.fields = fields;
  }

  void add(ImportEntry entry) throws SQLException {
    if (!batch.isEmpty() && !batch.get(0).board().equals(entry.board())) {
      flush();
    }
    batch.add(entry);
    batchChars += entry.chars();
    if (batch.size() == BATCH_ENTRIES || batchChars >= BATCH_CHARS) {
      flush();
    }
  }

  void flush() throws SQLException {
    if (batch.isEmpty()) {
      return;
    }
    writeScores();
    written += batch.size();
    List<ImportEntry> scored = List.copyOf(batch);
    batch.clear();
    batchChars = 0;
    if (!fields.isEmpty()) {
      writingDetails = true;
      writeDetails(scored);
      writingDetails = false;
    }
  }

  private void writeScores() throws SQLException {
    try (PreparedStatement zadd = prepare("ZADD", batch.size())) {
      int parameter = 1;
      zadd.setBytes(parameter++, Utf8.encode(options.key(batch.get(0).board())));
      for (ImportEntry entry : batch) {
        zadd.setDouble(parameter++, entry.score());
        zadd.setBytes(parameter++, Utf8.encode(entry.member()));
      }
      added += zadd.executeLargeUpdate();
    }
  }

  /** Empty cells get no field, and a prepared statement has a fixed length, so there are groups. */
  private void writeDetails(List<ImportEntry> entries) throws SQLException {
    Map<Integer, List<ImportEntry>> byFieldCount = new TreeMap<>();
    for (ImportEntry entry : entries) {
      int count = fields.size() - Collections.frequency(entry.details(), "");
      byFieldCount.computeIfAbsent(count, unused -> new ArrayList<>()).add(entry);
    }
    byFieldCount.remove(0);
    for (Map.Entry<Integer, List<ImportEntry>> group : byFieldCount.entrySet()) {
      try (PreparedStatement hset = prepare("HSET", group.getKey())) {
        for (ImportEntry entry : group.getValue()) {
          bindDetails(hset, entry);
          hset.addBatch();
        }
        hset.executeLargeBatch();
      }
    }
  }

  private void bindDetails(PreparedStatement hset, ImportEntry entry) throws SQLException {
    int parameter = 1;
    hset.setBytes(parameter++, Utf8.encode(options.hashKey(entry)));
    for (int i = 0; i < fields.size(); i++) {
      if (!entry.details().get(i).isEmpty()) {
        hset.setString(parameter++, fields.get(i));
        hset.setBytes(parameter++, Utf8.encode(entry.details().get(i)));
      }
    }
  }

  private PreparedStatement prepare(String command, int pairs) throws SQLException {
    return connection.jdbc().prepareStatement(command + " ?" + " ? ?".repeat(pairs));
  }

  /** Says what was being written when a write failed, unless there is only one thing it can be. */
  String describeFailure(SQLException error) {
    if (writingDetails) {
      return "Cannot write the hashes of --details: " + error.getMessage();
    }
    return options.keyColumn == null
        ? String.valueOf(error.getMessage())
        : "Cannot write %s: %s"
            .formatted(Display.quote(options.key(batch.get(0).board())), error.getMessage());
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
