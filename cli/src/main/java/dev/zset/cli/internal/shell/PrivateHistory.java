package dev.zset.cli.internal.shell;

import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.Secrets;
import dev.zset.cli.internal.io.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jline.reader.impl.history.DefaultHistory;

/** History that forgets whatever may hold a password, in a file that only its owner can read. */
final class PrivateHistory extends DefaultHistory {
  /** Returns the file, or nothing if history is to last for this session only. */
  static Optional<Path> file(Console console) {
    String home = Objects.requireNonNullElse(console.variable("HOME"), "~");
    String name =
        Objects.requireNonNullElse(console.variable("ZSQL_HISTORY"), home + "/.zsql_history");
    Path file = UserFiles.path(name).toAbsolutePath();
    try {
      if (!Files.exists(file)) {
        Files.createFile(file);
      }
      // JLine replaces the file when it trims it, which must not happen to /dev/null.
      if (!Files.isRegularFile(file)) {
        return Optional.empty();
      }
      PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
      if (view != null) {
        view.setPermissions(PosixFilePermissions.fromString("rw-------"));
      }
      return Optional.of(file);
    } catch (IOException e) {
      console.warning("History is not kept, as " + file + " cannot be written. See ZSQL_HISTORY.");
      return Optional.empty();
    }
  }

  @Override
  public void add(Instant time, String line) {
    if (Secrets.mayBeIn(line)) {
      moveToEnd();
    } else {
      super.add(time, line);
    }
  }
}
