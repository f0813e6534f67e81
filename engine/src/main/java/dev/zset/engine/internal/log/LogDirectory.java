package dev.zset.engine.internal.log;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The numbered logs in a store's directory. The highest is the store; others are leftovers. */
record LogDirectory(Disk disk, Path path) {
  static final long NONE = 0;
  static final long FIRST = 1;

  private static final int DIGITS = 12;
  private static final Pattern NAME = Pattern.compile("([0-9]{" + DIGITS + "})\\.zlog(\\.tmp)?");

  Path log(long number) {
    String digits = Long.toString(number);
    return path.resolve("0".repeat(DIGITS - digits.length()) + digits + ".zlog");
  }

  /** Returns the name that a log has until it is whole and synced. */
  Path unfinished(long number) {
    return path.resolve(log(number).getFileName() + ".tmp");
  }

  /** Returns the highest log's number, or {@link #NONE}. */
  long newest() throws IOException {
    long newest = NONE;
    for (String name : disk.list(path)) {
      Matcher parts = NAME.matcher(name);
      if (parts.matches() && parts.group(2) == null) {
        newest = Math.max(newest, Long.parseLong(parts.group(1)));
      }
    }
    return newest;
  }

  LogFile openToRead(long number) throws IOException {
    return withHeader(number, disk.openToRead(log(number)));
  }

  LogFile openToWrite(long number) throws IOException {
    return withHeader(number, disk.openToWrite(log(number)));
  }

  private LogFile withHeader(long number, DiskFile file) throws IOException {
    try {
      return new LogFile(number, log(number), file, FileHeader.read(file, log(number)));
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /** Deletes what it can of all other logs. The one to keep must be durable, name and all. */
  void deleteAllBut(long number) {
    try {
      for (String name : disk.list(path)) {
        if (NAME.matcher(name).matches() && !path.resolve(name).equals(log(number))) {
          tryDelete(path.resolve(name));
        }
      }
    } catch (IOException e) {
      // Leftovers only take room, and the next compaction or open tries again.
    }
  }

  void tryDelete(Path leftover) {
    try {
      disk.delete(leftover);
    } catch (IOException e) {
      // Windows refuses while a watcher or a backup is reading it. The next sweep tries again.
    }
  }
}
