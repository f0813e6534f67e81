package dev.zset.engine.internal.log;

import dev.zset.engine.internal.data.Keyspace;
import dev.zset.engine.internal.embedded.Journal;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * A commit's records, kept in memory so that a rollback leaves no trace.
 *
 * <p>A transaction can make any number of effects. Once they outgrow the draft's capacity they are
 * forgotten, and the commit is written as a snapshot of its result. The capacity grows with the
 * log, so the draft stays in proportion to the data, and the snapshot to the work done.
 */
final class LogDraft extends EffectEncoder implements Journal.Draft {
  private final WritingJournal journal;
  private final Chunks records;

  LogDraft(WritingJournal journal, long capacity) {
    this(journal, new Chunks(capacity));
  }

  private LogDraft(WritingJournal journal, Chunks records) {
    super(records);
    this.journal = journal;
    this.records = records;
  }

  @Override
  public long append(Keyspace result) {
    journal.requireVersion(versionNeeded());
    return journal.append(
        records.overflowed() ? out -> writeSnapshot(result, out) : records::writeTo, result);
  }

  private static final class Chunks extends OutputStream {
    private static final int SMALLEST = 128;

    private final long capacity;
    private final List<byte[]> full = new ArrayList<>();
    private byte[] current = new byte[SMALLEST];
    private int filled;
    private long size;

    Chunks(long capacity) {
      this.capacity = capacity;
    }

    boolean overflowed() {
      return size > capacity;
    }

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      size += length;
      if (overflowed()) {
        full.clear();
        return;
      }
      for (int done = 0; done < length; ) {
        if (filled == current.length) {
          full.add(current);
          current = new byte[Math.min(2 * filled, FrameHeader.MAX_PAYLOAD)];
          filled = 0;
        }
        int count = Math.min(length - done, current.length - filled);
        System.arraycopy(bytes, offset + done, current, filled, count);
        filled += count;
        done += count;
      }
    }

    void writeTo(OutputStream out) throws IOException {
      for (byte[] chunk : full) {
        out.write(chunk);
      }
      out.write(current, 0, filled);
    }
  }
}
