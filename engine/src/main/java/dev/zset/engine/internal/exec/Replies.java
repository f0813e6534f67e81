package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.Entries;
import dev.zset.store.internal.Reply;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Builds replies. */
final class Replies {
  private Replies() {}

  static Reply integer(long value) {
    return new Reply.Int(value);
  }

  static Reply flag(boolean value) {
    return integer(value ? 1 : 0);
  }

  /** Returns the score, or nil for NaN. */
  static Reply score(double score) {
    return Double.isNaN(score) ? Reply.NIL : new Reply.Score(score + 0.0);
  }

  /** Returns the string, or nil for null. */
  static Reply bulk(byte @Nullable [] value) {
    return value == null ? Reply.NIL : new Reply.Bulk(value);
  }

  static Reply array(Reply... items) {
    return new Reply.Array(List.of(items));
  }

  static Reply members(Entries entries) {
    return entries(entries, false);
  }

  static Reply entries(Entries entries, boolean withScores) {
    return new Reply.Array(new Flattened(entries, withScores));
  }

  /** Makes each item only when it is read, so a long reply takes less memory than its data. */
  private static final class Flattened extends AbstractList<Reply> implements RandomAccess {
    private final Entries entries;
    private final int width;

    Flattened(Entries entries, boolean withScores) {
      this.entries = entries;
      width = withScores ? 2 : 1;
    }

    @Override
    public int size() {
      return entries.size() * width;
    }

    @Override
    public Reply get(int index) {
      int entry = Objects.checkIndex(index, size()) / width;
      return index % width == 0
          ? new Reply.Bulk(entries.member(entry))
          : new Reply.Score(entries.score(entry));
    }
  }
}
