package dev.zset.cli.internal.io;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Finds and opens the files that users name. */
public final class UserFiles {
  /** The name that stands for standard input. */
  public static final String STANDARD_INPUT = "-";

  private UserFiles() {}

  /**
   * Resolves a name. A leading ~ is expanded here, as no system shell sees what is typed in ours.
   */
  public static Path path(String name) {
    try {
      return Path.of(
          name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name);
    } catch (InvalidPathException e) {
      throw new CliException(
          "Java cannot open "
              + name
              + " in this locale. Set LC_ALL=C.UTF-8, or use standard input.");
    }
  }

  /** Tells whether the file can be read more than once, which a pipe cannot. */
  public static boolean isRegular(String name) {
    return !name.equals(STANDARD_INPUT) && Files.isRegularFile(path(name));
  }

  public static String describe(String name) {
    return name.equals(STANDARD_INPUT) ? "standard input" : name;
  }

  public static InputStream open(String name, Console console) throws IOException {
    if (name.equals(STANDARD_INPUT)) {
      return console.in();
    }
    Path path = path(name);
    path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
    if (Files.isDirectory(path)) {
      throw new IOException("it is a directory");
    }
    // The stream of Files.newInputStream fails on available() when the file is a pipe.
    return new FileInputStream(path.toFile());
  }
}
