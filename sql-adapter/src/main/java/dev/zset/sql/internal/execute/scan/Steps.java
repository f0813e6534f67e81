package dev.zset.sql.internal.execute.scan;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.execute.Page;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.sql.internal.value.ValueList;
import dev.zset.sql.internal.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Splits a column's values into the runs on which a {@link Formula} is constant.
 *
 * <p>The formula is tried on made-up values, which asks nothing of the store. It may fail on them,
 * as a cast to INTEGER does on infinity. Then it is tried between the set's extremes, and then
 * between those of the entries that matter. If it fails there too, it is evaluated on each real
 * value, and so fails only if a row's would.
 */
final class Steps {
  /** The formula has a value from one point of the {@link Line} to another, both included. */
  record Step(long first, long last, @Nullable Object value) {}

  private final SetReader reader;
  private final Formula formula;
  private final Line line;
  private final @Nullable Object[] row;
  private final IdentityHashMap<ValueList, List<Number>> sortedLists = new IdentityHashMap<>(1);
  private boolean sawNaN;

  Steps(SetReader reader, Formula formula) {
    this.reader = reader;
    this.formula = formula;
    this.line = new Line(formula.role());
    this.row = reader.rowFor(formula);
  }

  /** Returns steps that cover {@code entries}, in rising order. */
  List<Step> over(Supplier<Selection> entries) {
    List<Step> steps = upToFailure(entries, false);
    for (Step step : steps) {
      if (step.value() instanceof RuntimeException failure) {
        throw failure;
      }
    }
    return steps;
  }

  /** If the formula fails on an entry, one step has that failure as its value, from there on. */
  List<Step> upToFailure(Supplier<Selection> entries, boolean falling) {
    List<Step> steps = bisect(line.first(), line.last());
    if (steps == null && formula.role() == ColumnRole.SCORE) {
      double[] ends = reader.extremeScores();
      steps =
          ends.length == 0
              ? List.of()
              : bisect(Line.pointOfScore(ends[0]), Line.pointOfScore(ends[1]));
    }
    if (steps != null) {
      return steps;
    }
    Selection real = entries.get();
    List<Object> lowest = reader.values(real, formula.role(), false, Page.FIRST);
    List<Object> highest = reader.values(real, formula.role(), true, Page.FIRST);
    if (lowest.isEmpty() || highest.isEmpty()) {
      return List.of();
    }
    long low = line.pointOf(lowest.get(0));
    steps = bisect(low, Math.max(low, line.pointOf(highest.get(0))));
    return steps != null ? steps : walk(real, falling);
  }

  /** Returns null if something fails or is NaN, for then the guides need not be monotone. */
  private @Nullable List<Step> bisect(long low, long high) {
    sawNaN = false;
    List<Step> steps = new ArrayList<>();
    try {
      for (int i = 0; i < formula.constants().size(); i++) {
        row[Formula.FIRST_CONSTANT + i] = reader.evaluate(formula.constants().get(i), row);
      }
      int[] outcomes = new int[formula.guides().size()];
      for (long first = low; first <= high && !sawNaN; ) {
        row[0] = line.valueAt(first);
        Arrays.setAll(outcomes, this::outcome);
        Object value = reader.evaluate(formula.expression(), row);
        long last = Line.lastPassing(first, high, point -> hasOutcomes(point, outcomes));
        extend(steps, first, last, value);
        first = last + 1;
      }
    } catch (SqlFailure | ArithmeticException e) {
      return null;
    }
    return sawNaN ? null : steps;
  }

  private boolean hasOutcomes(long point, int[] outcomes) {
    reader.run().tick();
    row[0] = line.valueAt(point);
    for (int i = 0; i < outcomes.length; i++) {
      if (outcome(i) != outcomes[i]) {
        return false;
      }
    }
    return true;
  }

  /** Numbers the places that a guide's value can have beside what it is compared with. */
  private int outcome(int index) {
    Formula.Guide guide = formula.guides().get(index);
    Object value = reader.evaluate(guide.value(), row);
    Object against = reader.evaluate(guide.against(), row);
    if (value == null || against == null) {
      return Integer.MIN_VALUE;
    }
    sawNaN |= isNaN(value) || isNaN(against);
    if (against instanceof ValueList list) {
      Number number = (Number) value;
      return Collections.binarySearch(
          sortedLists.computeIfAbsent(list, same -> sorted(list, number)), number, Values::compare);
    }
    return Integer.signum(Values.compare(value, against));
  }

  /** IN compares in the tested value's own kind of number. */
  private static List<Number> sorted(ValueList list, Number tested) {
    boolean approximate = tested instanceof Double || tested instanceof Float;
    Set<Number> items = new TreeSet<>(Values::compare);
    for (Object item : list.values()) {
      Number number = Numbers.of(item);
      items.add(
          approximate || !Double.isFinite(number.doubleValue())
              ? (Number) number.doubleValue()
              : Numbers.toDecimal(number));
    }
    return List.copyOf(items);
  }

  private static boolean isNaN(Object value) {
    return (value instanceof Double wide && wide.isNaN())
        || (value instanceof Float narrow && narrow.isNaN());
  }

  private List<Step> walk(Selection entries, boolean falling) {
    List<Step> steps = new ArrayList<>();
    RowCursor values = reader.column(entries, formula.role(), falling, Page.ALL);
    for (@Nullable Object[] entry = values.next(); entry != null; entry = values.next()) {
      row[0] = entry[0];
      long point = line.pointOf(requireNonNull(entry[0]));
      try {
        extend(steps, point, point, reader.evaluate(formula.expression(), row));
      } catch (SqlFailure | ArithmeticException e) {
        steps.add(falling ? new Step(line.first(), point, e) : new Step(point, line.last(), e));
        break;
      }
    }
    return steps;
  }

  private static void extend(List<Step> steps, long first, long last, @Nullable Object value) {
    int end = steps.size() - 1;
    if (end >= 0 && Objects.equals(steps.get(end).value(), value)) {
      steps.set(
          end,
          new Step(
              Math.min(first, steps.get(end).first()),
              Math.max(last, steps.get(end).last()),
              value));
    } else {
      steps.add(new Step(first, last, value));
    }
  }
}
