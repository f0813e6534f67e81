package dev.zset.cli.internal.load;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.zset.cli.internal.io.Utf8;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Sorts entries by board, member and line, in bounded memory, so that duplicates become neighbours.
 *
 * <p>This is an external merge sort. Entries gather in memory, and each full buffer becomes a
 * sorted run in a temporary file. On Unix these files have no name once they are open, so not even
 * a killed process leaves them behind. Reading merges the runs, and can be repeated.
 */
final class EntrySorter implements Closeable {
  private static final Comparator<ImportEntry> ORDER =
      Comparator.comparing(ImportEntry::board)
          .thenComparing(ImportEntry::member)
          .thenComparingLong(ImportEntry::line);
  private static final int ENTRY_OVERHEAD_BYTES = 120;
  private static final int DETAIL_OVERHEAD_BYTES = 48;
  private static final int MAX_OPEN_RUNS = 128;
  private static final int END_OF_RUN = -1;

  /** Entries in order; null after the last. */
  interface Cursor {
    @Nullable ImportEntry next() throws IOException;
  }

  private record Head(ImportEntry entry, Cursor rest) {}

  private final long bufferLimit;
  private final List<ImportEntry> buffer = new ArrayList<>();
  private final List<FileChannel> runs = new ArrayList<>();
  private long bufferBytes;

  EntrySorter(long bufferLimit) {
    this.bufferLimit = bufferLimit;
  }

  void add(ImportEntry entry) throws IOException {
    buffer.add(entry);
    bufferBytes +=
        ENTRY_OVERHEAD_BYTES
            + (long) DETAIL_OVERHEAD_BYTES * entry.details().size()
            + 2 * entry.chars();
    if (bufferBytes < bufferLimit) {
      return;
    }
    boolean mergeAll = runs.size() == MAX_OPEN_RUNS;
    FileChannel run = write(mergeAll ? sorted() : sortedBuffer());
    if (mergeAll) {
      close();
    }
    runs.add(run);
    buffer.clear();
    bufferBytes = 0;
  }

  /** Starts over from the first entry, which ends any earlier cursor. */
  Cursor sorted() throws IOException {
    PriorityQueue<Head> heads = new PriorityQueue<>(Comparator.comparing(Head::entry, ORDER));
    offer(heads, sortedBuffer());
    for (FileChannel run : runs) {
      offer(heads, read(run));
    }
    return () -> {
      Head head = heads.poll();
      if (head == null) {
        return null;
      }
      offer(heads, head.rest());
      return head.entry();
    };
  }

  private static void offer(PriorityQueue<Head> heads, Cursor cursor) throws IOException {
    ImportEntry entry = cursor.next();
    if (entry != null) {
      heads.add(new Head(entry, cursor));
    }
  }

  private Cursor sortedBuffer() {
    buffer.sort(ORDER);
    Iterator<ImportEntry> entries = buffer.iterator();
    return () -> entries.hasNext() ? entries.next() : null;
  }

  private static FileChannel write(Cursor entries) throws IOException {
    FileChannel run =
        FileChannel.open(Files.createTempFile("zsql", ".run"), READ, WRITE, DELETE_ON_CLOSE);
    try {
      DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(run)));
      for (ImportEntry entry = entries.next(); entry != null; entry = entries.next()) {
        out.writeInt(entry.details().size());
        for (String detail : entry.details()) {
          writeText(out, detail);
        }
        writeText(out, entry.board());
        writeText(out, entry.member());
        out.writeDouble(entry.score());
        out.writeLong(entry.line());
      }
      out.writeInt(END_OF_RUN);
      out.flush();
      return run;
    } catch (IOException e) {
      run.close();
      throw e;
    }
  }

  private static Cursor read(FileChannel run) throws IOException {
    DataInputStream in =
        new DataInputStream(new BufferedInputStream(Channels.newInputStream(run.position(0))));
    return () -> {
      int count = in.readInt();
      if (count == END_OF_RUN) {
        return null;
      }
      List<String> details = new ArrayList<>(count);
      while (details.size() < count) {
        details.add(readText(in));
      }
      return new ImportEntry(readText(in), readText(in), in.readDouble(), details, in.readLong());
    };
  }

  private static void writeText(DataOutputStream out, String text) throws IOException {
    byte[] bytes = Utf8.encode(text);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String readText(DataInputStream in) throws IOException {
    int length = in.readInt();
    return length == 0 ? "" : Utf8.decode(in.readNBytes(length));
  }

  @Override
  public void close() throws IOException {
    for (FileChannel run : runs) {
      run.close();
    }
    runs.clear();
  }
}
