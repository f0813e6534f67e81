package dev.zset.sql.internal.memory;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.zset.store.internal.StoreException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file that only its owner can read, written at its end and read anywhere. Where the system
 * allows, its name is removed as soon as it is open, so not even a crash leaves it behind.
 */
final class TempFile {
  /** The JDK keeps a native buffer as large as a thread's largest transfer. */
  private static final int MAX_TRANSFER = 64 * 1024;

  private final Path directory;
  private final FileChannel channel;
  private long size;

  private TempFile(Path directory, FileChannel channel) {
    this.directory = directory;
    this.channel = channel;
  }

  static TempFile create(@Nullable Path chosen) {
    Path directory = chosen == null ? Path.of(System.getProperty("java.io.tmpdir")) : chosen;
    try {
      Path path = Files.createTempFile(directory, "zset", ".spill");
      try {
        return new TempFile(directory, FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE));
      } catch (IOException e) {
        Files.deleteIfExists(path);
        throw e;
      }
    } catch (IOException e) {
      throw failure(directory, e);
    }
  }

  long size() {
    return size;
  }

  /** Writes a buffer's bytes at the end, and empties it. */
  void append(ByteWriter bytes) {
    try {
      for (int done = 0; done < bytes.size(); ) {
        int length = Math.min(MAX_TRANSFER, bytes.size() - done);
        done += channel.write(ByteBuffer.wrap(bytes.array(), done, length), size + done);
      }
    } catch (IOException e) {
      throw failure(directory, e);
    }
    size += bytes.size();
    bytes.clear();
  }

  void read(long position, byte[] target, int offset, int length) {
    try {
      for (int done = 0; done < length; ) {
        ByteBuffer part =
            ByteBuffer.wrap(target, offset + done, Math.min(MAX_TRANSFER, length - done));
        int count = channel.read(part, position + done);
        if (count < 0) {
          throw new EOFException("The file was cut short");
        }
        done += count;
      }
    } catch (IOException e) {
      throw failure(directory, e);
    }
  }

  void close() {
    try {
      channel.close();
    } catch (IOException e) {
      // Nothing in the file is wanted, and the descriptor is released either way.
    }
  }

  private static StoreException failure(Path directory, IOException cause) {
    if (cause instanceof ClosedChannelException) {
      return Account.closedFailure();
    }
    return new StoreException(
        StoreException.Kind.STORAGE,
        "The statement needs more than memoryLimit, and cannot use a temporary file in "
            + directory
            + ": "
            + reason(cause)
            + ". Set tempDirectory to a directory with room, or raise memoryLimit",
        cause);
  }

  private static @Nullable String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "No such directory";
    } else if (cause instanceof AccessDeniedException) {
      return "Permission denied";
    }
    return cause instanceof FileSystemException named ? named.getReason() : cause.getMessage();
  }
}
