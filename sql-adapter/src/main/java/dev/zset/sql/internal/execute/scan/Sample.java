package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.Page;
import dev.zset.store.internal.ExactSum;
import dev.zset.store.internal.SetSummary;
import dev.zset.store.internal.SpanSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some entries of one set, as aggregates ask about them. */
interface Sample {
  long count();

  SpanSum sum();

  /** Returns a page of a column's values, as they rise or fall. */
  List<Object> values(ColumnRole role, boolean falling, Page page);

  /** A selection, whose figures are asked of the store, each once. */
  final class Stored implements Sample {
    private final SetReader reader;
    private final Selection selection;
    private long count = -1;
    private @Nullable SpanSum sum;

    Stored(SetReader reader, Selection selection) {
      this.reader = reader;
      this.selection = selection;
    }

    Selection selection() {
      return selection;
    }

    Stored and(Selection other) {
      return new Stored(reader, reader.intersect(selection, other));
    }

    @Override
    public long count() {
      if (count < 0) {
        count = reader.count(selection);
      }
      return count;
    }

    @Override
    public SpanSum sum() {
      if (sum == null) {
        sum = reader.sum(selection, false, Page.ALL);
        count = count < 0 ? sum.count() : count;
      }
      return sum;
    }

    @Override
    public List<Object> values(ColumnRole role, boolean falling, Page page) {
      return reader.values(selection, role, falling, page);
    }
  }

  /** A page of a sample. Its scores are the same in whichever order the ties are. */
  record Paged(SetReader reader, Sample all, boolean descending, Page page) implements Sample {
    @Override
    public long count() {
      return page.count(all.count());
    }

    @Override
    public SpanSum sum() {
      return reader.sum(((Stored) all).selection(), descending, page);
    }

    @Override
    public List<Object> values(ColumnRole role, boolean falling, Page wanted) {
      Page own =
          falling == descending ? page : new Page(Math.max(0, all.count() - page.end()), count());
      return all.values(role, falling, own.then(wanted));
    }
  }

  /** Scores that are read one by one, in either order. Unless all are kept, only the ends are. */
  final class Read implements Sample {
    private final ExactSum sum = new ExactSum();
    private final boolean keepsAll;
    private double[] scores = new double[2];
    private int kept;
    private long count;

    Read(boolean keepsAll) {
      this.keepsAll = keepsAll;
    }

    void add(double score) {
      if (kept == scores.length && keepsAll) {
        scores = Arrays.copyOf(scores, 4 * kept);
      }
      kept = Math.min(kept + 1, scores.length);
      scores[kept - 1] = score;
      sum.add(score);
      count++;
    }

    @Override
    public long count() {
      return count;
    }

    @Override
    public SpanSum sum() {
      return new SpanSum(count, sum);
    }

    @Override
    public List<Object> values(ColumnRole role, boolean falling, Page page) {
      boolean backwards = falling != (scores[0] > scores[kept - 1]);
      List<Object> values = new ArrayList<>();
      for (int i = (int) page.offset(); i < Math.min(kept, page.end()); i++) {
        values.add(scores[backwards ? kept - 1 - i : i]);
      }
      return values;
    }
  }

  /** A whole set, of which only the size and the extreme scores are known. */
  record Ends(SetSummary set) implements Sample {
    @Override
    public long count() {
      return set.members();
    }

    @Override
    public SpanSum sum() {
      throw new IllegalStateException("A set's summary has no sum");
    }

    @Override
    public List<Object> values(ColumnRole role, boolean falling, Page page) {
      return List.of((falling ? set.maxScore() : set.minScore()) + 0.0);
    }
  }
}
