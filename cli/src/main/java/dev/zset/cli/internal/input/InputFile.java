package dev.zset.cli.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.DecodingReader;
import dev.zset.cli.internal.io.UserFiles;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The file to import. Its content says what format it has, since a pipe has no name. A pipe is
 * first copied to a temporary file, so that it can be read many times.
 */
public final class InputFile implements Closeable {
  private static final int HEAD_CHARS = 1 << 16;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int SIGNATURE_BYTES = 8;
  private static final String GZIP = "\37\213";
  private static final String ZIP = "PK\3\4";
  private static final String OLD_OFFICE = "\320\317\21\340";

  /** The signatures of bzip2, xz, Zstandard, 7-Zip and RAR. */
  private static final Pattern OTHER_ARCHIVE =
      Pattern.compile("BZh\\d1AY|\3757zXZ|\\(\265/\375|7z\274\257|Rar!\32");

  private static final Pattern JSON_NAME = Pattern.compile("(?i)\\.(nd)?jsonl?(\\.gz)?\\z");

  /** A member such as {@code [clan] ann} may start a CSV file, so a bracket alone is not enough. */
  private static final Pattern JSON_START =
      Pattern.compile("\\s*+(```json|\\{\\s*+[\"'}]|\\[\\s*+([\"{\\[]|]\\s*+\\z))");

  private final String file;
  private final InputOptions options;
  private final Deque<Path> temporaries = new ArrayDeque<>();
  private Path path;
  private boolean gzipped;

  public InputFile(String file, InputOptions options, Console console) throws IOException {
    this.file = file;
    this.options = options;
    try (InputStream in = UserFiles.open(file, console)) {
      this.path = UserFiles.isRegular(file) ? UserFiles.path(file) : copy(in);
    }
  }

  private Path copy(InputStream in) throws IOException {
    Path copy = Files.createTempFile("zsql", ".input");
    copy.toFile().deleteOnExit();
    temporaries.add(copy);
    try (OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    return copy;
  }

  public String name() {
    return UserFiles.describe(file);
  }

  public long size() throws IOException {
    return Files.size(path);
  }

  /** Returns the ways to read the file: one for each delimiter in CSV, and otherwise just one. */
  public List<InputTable> tables(Consumer<String> notes) throws IOException {
    gzipped = signature().startsWith(GZIP);
    String signature = signature();
    if (signature.startsWith(OLD_OFFICE)) {
      throw new CliException(
          name() + " is an .xls workbook, or has a password. Save it as plain .xlsx or as CSV.");
    }
    if (OTHER_ARCHIVE.matcher(signature).lookingAt()) {
      throw new CliException(name() + " is compressed, and not with gzip. Unpack it first.");
    }
    if (signature.startsWith(ZIP)) {
      refuse(options.path, "--path", "JSON");
      return List.of(new XlsxTable(unzippedPath(), name(), options, notes));
    }
    refuse(options.sheet, "--sheet", "a workbook");
    String head = head();
    boolean json = JSON_NAME.matcher(file).find() || JSON_START.matcher(head).lookingAt();
    if (options.path != null || (json && options.delimiter == null && !head.isBlank())) {
      return List.of(new JsonTable(this, options, notes));
    }
    return CsvTable.forEachDelimiter(this, head, options);
  }

  private void refuse(@Nullable String value, String flag, String format) {
    if (value != null) {
      throw new CliException(flag + " is for " + format + ", which " + name() + " is not.");
    }
  }

  /** A workbook has its index at the end, so it must be a file of its own. */
  private Path unzippedPath() throws IOException {
    if (gzipped) {
      try (InputStream in = bytes(count -> {})) {
        path = copy(in);
      }
      gzipped = false;
    }
    return path;
  }

  private String signature() throws IOException {
    try (InputStream in = bytes(count -> {})) {
      return new String(in.readNBytes(SIGNATURE_BYTES), ISO_8859_1);
    }
  }

  private String head() throws IOException {
    try (Reader text = text(note -> {}, count -> {})) {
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

  Reader text(Consumer<String> notes, LongConsumer progress) throws IOException {
    InputStream in = bytes(progress);
    return options.exact && options.encoding == null
        ? DecodingReader.exact(in, name())
        : new DecodingReader(in, name(), options.encoding, notes);
  }

  private InputStream bytes(LongConsumer progress) throws IOException {
    InputStream stored =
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
    return gzipped ? gunzip(stored) : stored;
  }

  private InputStream gunzip(InputStream stored) throws IOException {
    try {
      return new GZIPInputStream(stored, BUFFER_BYTES) {
        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
          try {
            return super.read(target, offset, length);
          } catch (EOFException | ZipException e) {
            throw badGzip();
          }
        }
      };
    } catch (EOFException | ZipException e) {
      stored.close();
      throw badGzip();
    }
  }

  private CliException badGzip() {
    return new CliException(name() + " is a gzip file that is damaged or cut short.");
  }

  @Override
  public void close() throws IOException {
    while (!temporaries.isEmpty()) {
      Files.delete(temporaries.remove());
    }
  }
}
