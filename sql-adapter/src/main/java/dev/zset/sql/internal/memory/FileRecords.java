package dev.zset.sql.internal.memory;

import org.jspecify.annotations.Nullable;

/** Reads the records in a part of a temporary file. */
final class FileRecords implements RecordCursor {
  private final TempFile file;
  private final RecordView view = new RecordView();
  private byte[] buffer;
  private int start;
  private int filled;
  private long position;
  private long end;

  FileRecords(TempFile file, int bufferBytes) {
    this.file = file;
    this.buffer = new byte[Math.max(bufferBytes, RecordView.MAX_HEADER)];
  }

  FileRecords seek(long from, long to) {
    start = 0;
    filled = 0;
    position = from;
    end = to;
    return this;
  }

  @Override
  public @Nullable RecordView next() {
    if (filled - start < RecordView.MAX_HEADER) {
      refill(RecordView.MAX_HEADER);
      if (start == filled) {
        return null;
      }
    }
    if (view.moveTo(buffer, start).end() > filled) {
      refill(view.end() - start);
      view.moveTo(buffer, start);
    }
    start = view.end();
    return view;
  }

  private void refill(int needed) {
    int kept = filled - start;
    byte[] target = needed > buffer.length ? new byte[needed] : buffer;
    System.arraycopy(buffer, start, target, 0, kept);
    int length = (int) Math.min(target.length - kept, end - position);
    file.read(position, target, kept, length);
    buffer = target;
    position += length;
    start = 0;
    filled = kept + length;
  }
}
