package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.execute.Page;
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
 * Finds the runs of scores on which some monotone formulas keep their values, going one way along
 * some entries.
 */
final class ScoreRuns {
  private final SetReader reader;
  private final Selection entries;
  private final List<Formula> formulas;
  private final boolean descending;
  private final List<@Nullable Object[]> rows;
  private double farthest = Double.NaN;

  ScoreRuns(SetReader reader, Selection entries, List<Formula> formulas, boolean descending) {
    this.reader = reader;
    this.entries = reader.asSpans(entries);
    this.formulas = formulas;
    this.descending = descending;
    this.rows = formulas.stream().map(reader::rowFor).toList();
  }

  /** Selects what a {@link Condition.Leading} stands for. */
  static Selection leading(SetReader reader, Selection among, Condition.Leading first, long count) {
    if (count == 0) {
      return Selection.NONE;
    }
    ScoreRuns runs = new ScoreRuns(reader, among, List.of(first.value()), first.fromTop());
    double last;
    if (first.distinct()) {
      last = runs.endOfRuns(count);
    } else {
      EntryCursor cursor = runs.read(runs.entries, new Page(count - 1, 1));
      last = cursor.next() ? runs.endOfRunAt(cursor.score()) : Double.NaN;
    }
    return Double.isNaN(last)
        ? among
        : runs.between(first.fromTop() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY, last);
  }

  /**
   * Returns the last score of some runs, or NaN if there are fewer. Each read takes twice as many
   * entries as the last one found runs, so long runs are skipped and short ones share a round trip.
   */
  private double endOfRuns(long count) {
    Selection rest = entries;
    long left = count;
    for (long size = 2; ; ) {
      EntryCursor cursor = read(rest, new Page(0, Math.min(size, left)));
      long found = 0;
      double start = Double.NaN;
      @Nullable Object[] values = {};
      while (cursor.next()) {
        reader.run().tick();
        if (found == 0 || !gives(cursor.score(), values)) {
          start = cursor.score();
          values = valuesAt(start);
          found++;
        }
      }
      double end = found == 0 ? Double.NaN : endOfRunAt(start);
      left -= found;
      if (found == 0 || left == 0) {
        return end;
      }
      rest = after(end);
      size = 2 * found;
    }
  }

  /** The entries on which the formulas have some values. */
  @SuppressWarnings("ArrayRecordComponent") // Ranges are never compared.
  record Range(Selection entries, @Nullable Object[] values) {}

  /** Returns every run, at one read each, or null if there are more than {@code most}. */
  @Nullable List<Range> split(long most) {
    List<Range> ranges = new ArrayList<>();
    double last = Double.NaN;
    for (EntryCursor next = read(entries, Page.FIRST);
        next.next();
        next = read(after(last), Page.FIRST)) {
      double first = next.score() + 0.0;
      if (!ranges.isEmpty() && gives(first, ranges.get(ranges.size() - 1).values())) {
        return null; // A member has moved past what was the farthest score.
      } else if (ranges.size() == most) {
        return null;
      }
      @Nullable Object[] values = valuesAt(first);
      // Starting where the last run ended keeps hold of members that cross over meanwhile.
      double edge = descending ? Math.nextDown(last) : Math.nextUp(last);
      double start = !ranges.isEmpty() && gives(edge, values) ? edge : first;
      last = endOfRun(first, values);
      ranges.add(new Range(between(start, last), values));
    }
    return ranges;
  }

  Selection all() {
    return entries;
  }

  EntryCursor read(Selection some, Page page) {
    return reader.readStraight(some, descending, page);
  }

  @Nullable Object[] valuesAt(double score) {
    @Nullable Object[] values = new Object[formulas.size()];
    Arrays.setAll(values, i -> valueAt(i, score));
    return values;
  }

  boolean gives(double score, @Nullable Object[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Objects.equals(Values.key(valueAt(i, score)), Values.key(values[i]))) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Object valueAt(int formula, double score) {
    return reader.evaluate(formulas.get(formula), rows.get(formula), score + 0.0);
  }

  private double endOfRunAt(double score) {
    return formulas.get(0).isBare() ? score : endOfRun(score, valuesAt(score));
  }

  /**
   * Bisects the doubles. It stays between real scores, so a formula fails only if a row's would.
   */
  double endOfRun(double score, @Nullable Object[] values) {
    if (!(descending ? farthest <= score : farthest >= score)) {
      EntryCursor end = reader.readStraight(entries, !descending, Page.FIRST);
      double last = end.next() ? end.score() : score;
      farthest = descending ? Math.min(score, last) : Math.max(score, last);
    }
    return Line.scoreAt(
        Line.lastPassing(
            Line.pointOfScore(score),
            Line.pointOfScore(farthest),
            point -> gives(Line.scoreAt(point), values)));
  }

  /** Returns the entries from one score on to another, both included. */
  Selection between(double first, double last) {
    return reader.restrict(
        entries,
        descending
            ? new Span(Cut.below(last), Cut.above(first))
            : new Span(Cut.below(first), Cut.above(last)));
  }

  Selection after(double score) {
    return reader.restrict(entries, Places.beyond(score, !descending));
  }
}
