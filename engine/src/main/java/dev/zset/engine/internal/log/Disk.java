package dev.zset.engine.internal.log;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Every file operation of the log, so that tests can fail each one. None heeds an interrupt. */
interface Disk {
  DiskFile openToRead(Path file) throws IOException;

  /** Creates the file if it is missing. */
  DiskFile openToWrite(Path file) throws IOException;

  /** Returns the names in a directory. */
  List<String> list(Path directory) throws IOException;

  /** Renames atomically. */
  void rename(Path from, Path to) throws IOException;

  /** Deletes the file if it exists. */
  void delete(Path file) throws IOException;

  /** Makes the names that we put in a directory survive power loss. */
  void syncDirectory(Path directory) throws IOException;

  /** Takes the directory's writer lock without waiting, or throws and says who has it. */
  Closeable lock(Path directory) throws IOException;
}
