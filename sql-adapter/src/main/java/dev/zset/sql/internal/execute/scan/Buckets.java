package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.Page;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.store.internal.EntryCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Summarizes the groups of one set that are ranges of scores, lazily and in the scan's order.
 *
 * <p>A small bucket is read entry by entry. Once one proves large, its last possible score is found
 * by trying the keys on made-up scores, which asks nothing of the store. Then the bucket is
 * summarized as a range and skipped, and the next is expected to be large too. So the cost is at
 * most about that of reading every entry, and O(log n) a bucket where they are large.
 *
 * <p>On a live set that could count a member in two buckets or in none. So unless a LIMIT wants
 * only the first few, large buckets are all found first and counted together, and small ones are
 * read in one stable pass.
 */
final class Buckets implements RowCursor {
  /** Redis runs this many counts as one step, with room for a filter on each. */
  private static final int MAX_COUNTED_TOGETHER = 240;

  private final SetReader reader;
  private final List<Summary> summaries;
  private final ScoreRuns runs;
  private final boolean keepsScores;
  private long large;
  private EntryCursor cursor = new ListCursor(List.of());
  private boolean onEntry;
  private long mostRead;

  private Buckets(SetReader reader, ScanSpec spec) {
    List<Formula> keys = new ArrayList<>();
    for (Summary summary : spec.summaries()) {
      if (summary instanceof Summary.Bucket bucket) {
        keys.add(bucket.value());
      }
    }
    this.reader = reader;
    this.summaries = spec.summaries();
    this.runs = new ScoreRuns(reader, reader.select(), keys, spec.order().isDescending());
    this.keepsScores = spec.has(Summary.Percentile.class);
  }

  static RowCursor of(SetReader reader, ScanSpec spec) {
    Buckets buckets = new Buckets(reader, spec);
    // Where sums take every entry anyway, one pass reads each once.
    boolean readsAll =
        !buckets.keepsScores
            && !reader.set().keepsSums()
            && spec.summaries().stream()
                .anyMatch(summary -> summary instanceof Summary.Sum sum && sum.value().isBare());
    if (!readsAll
        && reader.set().isLive()
        && (spec.mode() != ReadMode.PAGED || reader.run().options().stableScans())) {
      List<@Nullable Object[]> rows = buckets.countTogether();
      if (rows != null) {
        return RowCursor.of(rows);
      }
      readsAll = true;
    }
    buckets.start(Order.by(ColumnRole.SCORE, spec.order().isDescending()), readsAll);
    return buckets;
  }

  private void start(Order order, boolean readsAll) {
    large = readsAll ? Long.MAX_VALUE : reader.set().entriesWorthASkip();
    mostRead = large;
    cursor =
        StableReader.read(
            reader.run(),
            reader,
            runs.all(),
            order,
            Page.ALL,
            readsAll ? ReadMode.STABLE_ORDERED : ReadMode.PAGED);
  }

  /** Returns every row, or null if the buckets are small or a member has moved outside them all. */
  private @Nullable List<@Nullable Object[]> countTogether() {
    long most =
        Math.min(MAX_COUNTED_TOGETHER, reader.count(runs.all()) / reader.set().entriesInAPage());
    List<ScoreRuns.Range> ranges = most == 0 ? null : runs.split(most);
    if (ranges == null) {
      return null;
    }
    SetReader together =
        ConsistentTotals.prepare(
            reader,
            trial -> {
              trial.count(runs.all());
              for (ScoreRuns.Range range : ranges) {
                trial.count(range.entries());
                rowOf(trial, range.values(), new Sample.Stored(trial, range.entries()));
              }
            });
    long missing = together.count(runs.all());
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (ScoreRuns.Range range : ranges) {
      Sample bucket = new Sample.Stored(together, range.entries());
      missing -= bucket.count();
      if (bucket.count() > 0) {
        rows.add(rowOf(together, range.values(), bucket));
      }
    }
    return missing == 0 ? rows : null;
  }

  private @Nullable Object[] rowOf(SetReader from, @Nullable Object[] values, Sample bucket) {
    Iterator<@Nullable Object> next = Arrays.asList(values).iterator();
    List<@Nullable Object> keys = new ArrayList<>();
    for (Summary summary : summaries) {
      if (summary instanceof Summary.Group) {
        keys.add(summary instanceof Summary.Key ? reader.keyText() : next.next());
      }
    }
    return new Totals(summaries, keys).add(from, bucket).toRow();
  }

  @Override
  public @Nullable Object @Nullable [] next() {
    while (onEntry || cursor.next()) {
      double first = cursor.score() + 0.0;
      @Nullable Object[] values = runs.valuesAt(first);
      Sample bucket = take(first, values);
      // On Redis, others may have emptied a bucket between its first entry and its count.
      if (bucket.count() > 0) {
        return rowOf(reader, values, bucket);
      }
    }
    return null;
  }

  /** Moves past the bucket on whose first entry the cursor stands. */
  private Sample take(double first, @Nullable Object[] values) {
    Sample.Read read = new Sample.Read(keepsScores);
    double score = first;
    for (read.add(score); read.count() < mostRead; read.add(score)) {
      reader.run().tick();
      onEntry = cursor.next();
      if (!onEntry || (cursor.score() != score && !runs.gives(cursor.score(), values))) {
        return read;
      }
      score = cursor.score() + 0.0;
    }
    double last = runs.endOfRun(score, values);
    Sample stored = new Sample.Stored(reader, runs.between(first, last));
    mostRead = stored.count() >= large ? 1 : large;
    cursor = runs.read(runs.after(last), mostRead == 1 ? Page.FIRST : Page.ALL);
    onEntry = false;
    return stored;
  }
}
