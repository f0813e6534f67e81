package dev.zset.sql.internal.execute.scan;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.Page;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.value.Values;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Counts the entries in groups that are ranges of scores.
 *
 * <p>A small bucket is read entry by entry. Once one proves large, its last possible score is found
 * by trying the keys on made-up scores, which asks nothing of the store. Then the bucket is counted
 * as a range and skipped, and the next is expected to be large too. So the cost is at most about
 * that of reading every entry, and O(log n) a bucket where they are large.
 */
public final class BucketOperator implements Operator {
  private static final Page ONE = new Page(0, 1);

  private final SortedSetScan scan;
  private final Expression[] keys;
  private final int width;

  private static final class Bucket {
    final double firstScore;
    final @Nullable Object[] keyValues;
    long count;

    Bucket(double firstScore, @Nullable Object[] keyValues) {
      this.firstScore = firstScore;
      this.keyValues = keyValues;
    }
  }

  /** The keys read a row of one score. A result has them, then the count up to {@code width}. */
  public BucketOperator(SortedSetScan scan, Expression[] keys, int width) {
    this.scan = scan;
    this.keys = keys;
    this.width = width;
  }

  @Override
  public RowCursor open(Run run) {
    List<Bucket> buckets = count(run);
    // On Redis, others may have emptied a bucket between its first entry and its count.
    buckets.removeIf(bucket -> bucket.count == 0);
    if (!buckets.isEmpty()) {
      run.sawTable(Objects.requireNonNull(scan.spec().named()).number());
    }
    return RowCursor.of(
        Iterables.transform(
            scan.spec().order().isDescending() ? Lists.reverse(buckets) : buckets, this::toRow));
  }

  private List<Bucket> count(Run run) {
    SetReader reader = scan.namedReader(run);
    Selection all = reader.asSpans(scan.select(reader, run));
    // Skipping takes two round trips, in which two pages could have been read.
    long large = 2L * reader.set().entriesInAPage();
    long mostRead = large;
    double highest = Double.NaN;
    List<Bucket> buckets = new ArrayList<>();
    Bucket bucket = null;
    EntryCursor cursor = reader.read(all, Order.ASCENDING, Page.ALL);
    while (cursor.next()) {
      run.tick();
      double score = cursor.score() + 0.0;
      if (bucket == null || !holds(bucket, score, run)) {
        bucket = new Bucket(score, Expression.evaluateAll(keys, run, new Object[] {score}));
        buckets.add(bucket);
      }
      if (++bucket.count >= mostRead) {
        if (!(highest >= score)) {
          EntryCursor top = reader.read(all, Order.DESCENDING, ONE);
          highest = top.next() ? Math.max(score, top.score()) : score;
        }
        Cut end = Cut.above(lastScoreOf(bucket, score, highest, run));
        bucket.count =
            reader.count(reader.restrict(all, new Span(Cut.below(bucket.firstScore), end)));
        mostRead = bucket.count >= large ? 1 : large;
        Selection rest = reader.restrict(all, new Span(end, Cut.TOP));
        cursor = reader.read(rest, Order.ASCENDING, mostRead == 1 ? ONE : Page.ALL);
      }
    }
    return buckets;
  }

  private boolean holds(Bucket bucket, double score, Run run) {
    @Nullable Object[] row = {score};
    for (int i = 0; i < keys.length; i++) {
      if (!Objects.equals(
          Values.key(keys[i].evaluate(run, row)), Values.key(bucket.keyValues[i]))) {
        return false;
      }
    }
    return true;
  }

  /** Bisects the doubles. It stays between real scores, so a key fails only if a row's would. */
  private double lastScoreOf(Bucket bucket, double inside, double highest, Run run) {
    if (holds(bucket, highest, run)) {
      return highest;
    }
    long low = ordinalOf(inside);
    long high = ordinalOf(highest);
    while (low + 1 < high) {
      long middle = LongMath.mean(low, high);
      if (holds(bucket, scoreAt(middle), run)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return scoreAt(low);
  }

  /** Numbers the doubles in their order. */
  private static long ordinalOf(double score) {
    long magnitude = Double.doubleToLongBits(Math.abs(score));
    return score < 0 ? -magnitude : magnitude;
  }

  private static double scoreAt(long ordinal) {
    return Math.copySign(Double.longBitsToDouble(Math.abs(ordinal)), (double) ordinal);
  }

  private @Nullable Object[] toRow(Bucket bucket) {
    @Nullable Object[] row = Arrays.copyOf(bucket.keyValues, width);
    Arrays.fill(row, keys.length, width, bucket.count);
    return row;
  }
}
