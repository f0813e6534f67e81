package dev.zset.jdbc.internal.connection;

import dev.zset.jdbc.internal.session.Session;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/** The file that the option {@code views} names. */
final class ViewsFile {
  private static final int MAX_BYTES = 1 << 20;

  private ViewsFile() {}

  /** Creates the file's views. If it cannot, it closes the session. */
  static void load(Path file, Session session) throws SQLException {
    try {
      session.run(
          () -> {
            try {
              session.sql().loadViews(read(file), new Cancellation());
            } catch (SqlFailure e) {
              throw new SqlFailure(
                  e.state(), "In the views file " + file + ": " + e.getMessage(), e);
            }
          });
    } catch (SQLException e) {
      session.close(Runnable::run);
      throw e;
    }
  }

  private static String read(Path file) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw new SqlFailure(
          SqlState.CANNOT_CONNECT,
          e instanceof NoSuchFileException
              ? "There is no such file"
              : "Cannot read it: " + e.getMessage(),
          e);
    }
    if (bytes.length > MAX_BYTES) {
      throw new SqlFailure(SqlState.LIMIT, "It is larger than the limit of 1 MB");
    }
    String text = Text.decode(bytes);
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (!StandardCharsets.UTF_8.newEncoder().canEncode(lines.get(i))) {
        throw new SqlFailure(SqlState.SYNTAX, "The text is not UTF-8 at line " + (i + 1));
      }
    }
    return text;
  }
}
