package dev.zset.engine.internal.log;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;

/**
 * The right to write a directory. The operating system frees it when the process ends.
 *
 * <p>POSIX drops a process's lock when it closes any descriptor of the file, so a copy of this
 * class in another class loader must not so much as try {@code writer.lock}. It is stopped at
 * {@code jvm.lock}: the JDK keeps one table of locks for the whole JVM, and only that table matters
 * there.
 */
final class DirectoryLock implements Closeable {
  private final FileLock inJvm;
  private final FileLock amongProcesses;

  private DirectoryLock(FileLock inJvm, FileLock amongProcesses) {
    this.inJvm = inJvm;
    this.amongProcesses = amongProcesses;
  }

  static DirectoryLock take(Path directory) throws IOException {
    FileLock inJvm = lock(directory.resolve("jvm.lock"), /* shared= */ true);
    try {
      return new DirectoryLock(inJvm, lock(directory.resolve("writer.lock"), /* shared= */ false));
    } catch (IOException | RuntimeException e) {
      LocalDisk.release(inJvm.channel());
      throw e;
    }
  }

  private static FileLock lock(Path file, boolean shared) throws IOException {
    FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE);
    FileLock lock = null;
    try {
      lock = channel.tryLock(0, Long.MAX_VALUE, shared);
      if (lock == null) {
        throw new IOException(heldBy("another process"));
      }
      return lock;
    } catch (OverlappingFileLockException e) {
      throw new IOException(heldBy("another copy of the driver in this JVM"), e);
    } finally {
      if (lock == null) {
        LocalDisk.release(channel);
      }
    }
  }

  private static String heldBy(String holder) {
    return holder + " has it open for writing. Close that one, or watch it with readOnly=true";
  }

  @Override
  public void close() {
    LocalDisk.release(amongProcesses.channel());
    LocalDisk.release(inJvm.channel());
  }
}
