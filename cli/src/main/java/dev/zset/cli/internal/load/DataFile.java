package dev.zset.cli.internal.load;

import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.DecodingReader;
import dev.zset.cli.internal.io.UserFiles;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** The file to import, which can be read many times. A pipe is first copied to a temporary file. */
final class DataFile implements Closeable {
  private static final int HEAD_CHARS = 1 << 16;

  private final ImportOptions options;
  private final Path path;
  private final boolean temporary;

  DataFile(ImportOptions options, Console console) throws IOException {
    this.options = options;
    this.temporary = !UserFiles.isRegular(options.file);
    try (InputStream in = UserFiles.open(options.file, console)) {
      this.path = temporary ? copy(in) : UserFiles.path(options.file);
    }
  }

  private static Path copy(InputStream in) throws IOException {
    Path copy = Files.createTempFile("zsql", ".csv");
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    return copy;
  }

  String name() {
    return UserFiles.describe(options.file);
  }

  long size() throws IOException {
    return Files.size(path);
  }

  /** Returns enough of the start to find the header in. */
  String head() throws IOException {
    try (Reader text = open()) {
      char[] head = new char[HEAD_CHARS];
      int length = 0;
      int count = 0;
      while (count >= 0 && length < head.length) {
        count = text.read(head, length, head.length - length);
        length += Math.max(0, count);
      }
      return new String(head, 0, length);
    }
  }

  Reader open() throws IOException {
    return open(note -> {}, bytes -> {});
  }

  /** Opens the text, and tells {@code progress} how many bytes have been read. */
  Reader open(Consumer<String> notes, LongConsumer progress) throws IOException {
    InputStream in =
        new FilterInputStream(new FileInputStream(path.toFile())) {
          private long total;

          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            int count = super.read(target, offset, length);
            total += Math.max(0, count);
            progress.accept(total);
            return count;
          }
        };
    return options.exact && options.encoding == null
        ? DecodingReader.exact(in, name())
        : new DecodingReader(in, name(), options.encoding, notes);
  }

  @Override
  public void close() throws IOException {
    if (temporary) {
      Files.delete(path);
    }
  }
}
