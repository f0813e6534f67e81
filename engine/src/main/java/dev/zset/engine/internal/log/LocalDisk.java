package dev.zset.engine.internal.log;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The real file system.
 *
 * <p>An interrupt closes a {@code FileChannel} for every thread that shares it, and pools do
 * interrupt. So data goes through {@link RandomAccessFile}, and syncs through {@link
 * AsynchronousFileChannel#force}, which runs on the caller's thread and ignores interrupts. On
 * Windows that channel would start threads, so the file's own descriptor is synced there.
 */
final class LocalDisk implements Disk {
  private static final boolean WINDOWS = File.separatorChar == '\\';

  @Override
  public DiskFile openToRead(Path file) throws IOException {
    return new LocalFile(new RandomAccessFile(file.toFile(), "r"), null);
  }

  @Override
  public DiskFile openToWrite(Path file) throws IOException {
    RandomAccessFile data = new RandomAccessFile(file.toFile(), "rw");
    try {
      return new LocalFile(
          data, WINDOWS ? null : AsynchronousFileChannel.open(file, StandardOpenOption.WRITE));
    } catch (IOException e) {
      release(data);
      throw e;
    }
  }

  @Override
  public List<String> list(Path directory) throws IOException {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
      entries.forEach(entry -> names.add(entry.getFileName().toString()));
    } catch (DirectoryIteratorException e) {
      throw new IOException("cannot list " + directory, e);
    }
    return names;
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(Path file) throws IOException {
    Files.deleteIfExists(file);
  }

  @Override
  public void syncDirectory(Path directory) throws IOException {
    // Java cannot open a directory on Windows. One that we cannot write holds no name of ours.
    if (WINDOWS || !Files.isWritable(directory) || !Files.isReadable(directory)) {
      return;
    }
    try (AsynchronousFileChannel channel =
        AsynchronousFileChannel.open(directory, StandardOpenOption.READ)) {
      channel.force(true);
    } catch (IOException e) {
      // EINVAL is how a file system says that it has no such operation.
      if (!String.valueOf(e.getMessage()).startsWith("Invalid argument")) {
        throw e;
      }
    }
  }

  @Override
  public Closeable lock(Path directory) throws IOException {
    return DirectoryLock.take(directory);
  }

  /** Closes something whose contents are synced or unwanted. */
  static void release(@Nullable Closeable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (IOException e) {
      // The descriptor is gone all the same, and nothing that we promised depended on it.
    }
  }

  private record LocalFile(RandomAccessFile data, @Nullable AsynchronousFileChannel syncer)
      implements DiskFile {
    @Override
    public long size() throws IOException {
      return data.length();
    }

    @Override
    public int read(long offset, byte[] into, int length) throws IOException {
      data.seek(offset);
      int filled = 0;
      while (filled < length) {
        int count = data.read(into, filled, length - filled);
        if (count < 0) {
          break;
        }
        filled += count;
      }
      return filled;
    }

    @Override
    public void write(long offset, byte[] bytes, int length) throws IOException {
      data.seek(offset);
      data.write(bytes, 0, length);
    }

    @Override
    public void truncate(long size) throws IOException {
      data.setLength(size);
    }

    @Override
    public void sync() throws IOException {
      if (syncer == null) {
        data.getFD().sync();
      } else {
        syncer.force(false);
      }
    }

    @Override
    public void close() {
      release(syncer);
      release(data);
    }
  }
}
