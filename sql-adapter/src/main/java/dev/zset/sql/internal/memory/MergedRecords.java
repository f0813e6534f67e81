package dev.zset.sql.internal.memory;

import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Merges sorted cursors with a binary heap. Of equal keys, the earlier cursor's comes first. */
final class MergedRecords implements RecordCursor {
  private final PriorityQueue<Source> waiting = new PriorityQueue<>(MergedRecords::compare);
  private @Nullable Source current;

  private static final class Source {
    final RecordCursor cursor;
    final int number;
    RecordView head;

    Source(RecordCursor cursor, int number, RecordView head) {
      this.cursor = cursor;
      this.number = number;
      this.head = head;
    }
  }

  MergedRecords(List<RecordCursor> cursors) {
    for (int i = 0; i < cursors.size(); i++) {
      RecordView head = cursors.get(i).next();
      if (head != null) {
        waiting.add(new Source(cursors.get(i), i, head));
      }
    }
  }

  @Override
  public @Nullable RecordView next() {
    RecordView head = current == null ? null : current.cursor.next();
    if (current != null && head != null) {
      current.head = head;
      // Input that was nearly in order stays with one run, at one comparison a record.
      if (waiting.isEmpty() || compare(current, waiting.peek()) < 0) {
        return head;
      }
      waiting.add(current);
    }
    current = waiting.poll();
    return current == null ? null : current.head;
  }

  private static int compare(Source a, Source b) {
    int order = a.head.compareKey(b.head);
    return order != 0 ? order : a.number - b.number;
  }
}
