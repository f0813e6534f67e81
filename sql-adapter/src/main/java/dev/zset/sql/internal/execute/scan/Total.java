package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.execute.Page;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.sql.internal.value.PercentilePosition;
import dev.zset.sql.internal.value.Values;
import dev.zset.store.internal.ExactSum;
import dev.zset.store.internal.SpanSum;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The value of one {@link Summary} for one group, to which each set adds its share. */
final class Total {
  private final Summary summary;
  private long count;
  private @Nullable Object value;
  private @Nullable ExactSum doubles;
  private BigDecimal exact = BigDecimal.ZERO;

  Total(Summary summary) {
    this.summary = summary;
  }

  /** Tells whether any entry has counted. */
  boolean hasEntries() {
    return count > 0 || value != null;
  }

  /** Only a {@link Sample.Stored} can be filtered or split into steps. */
  void add(SetReader reader, Sample all) {
    Condition filter = summary.filter();
    if (filter instanceof Condition.Prefix like && summary instanceof Summary.Count) {
      count += reader.countMatches(((Sample.Stored) all).selection(), like);
      return;
    }
    Sample sample =
        filter.isAlways()
            ? reader.sample(all)
            : new Sample.Stored(
                reader, reader.selectAmong(((Sample.Stored) all).selection(), filter));
    if (summary instanceof Summary.Count) {
      count += sample.count();
    } else if (summary instanceof Summary.Extreme extreme) {
      addEnd(reader, sample, extreme, extreme.greatest());
      if (!extreme.value().isBare()) {
        // Whether the formula rises or falls may depend on a parameter.
        addEnd(reader, sample, extreme, !extreme.greatest());
      }
    } else if (summary instanceof Summary.Holder holder) {
      value = reader.holder(((Sample.Stored) sample).selection(), holder.greatest());
    } else if (summary instanceof Summary.Percentile percentile) {
      value = percentile(reader, sample, percentile);
    } else if (summary instanceof Summary.Sum sum) {
      addSum(reader, sample, sum);
      count += sum.zeroElsewhere() ? Math.max(0, all.count() - sample.count()) : 0;
    }
  }

  private void addEnd(SetReader reader, Sample sample, Summary.Extreme extreme, boolean top) {
    for (Object end : sample.values(extreme.value().role(), top, Page.FIRST)) {
      Object candidate = reader.evaluate(extreme.value(), end);
      if (candidate != null
          && (value == null || (Values.compare(candidate, value) > 0) == extreme.greatest())) {
        value = candidate;
      }
    }
  }

  private static @Nullable Object percentile(
      SetReader reader, Sample sample, Summary.Percentile wanted) {
    Object fraction = reader.operand(wanted.fraction());
    long size = sample.count();
    if (size == 0 || fraction == null) {
      return null;
    }
    PercentilePosition at = PercentilePosition.of(wanted.continuous(), Numbers.of(fraction), size);
    ColumnRole role = wanted.value().role();
    List<Object> found =
        sample.values(role, wanted.falling(), new Page(at.index(), at.weight() == 0 ? 1 : 2));
    if (found.isEmpty()) {
      // On Redis, others have removed entries since the count. The last is the nearest.
      found = sample.values(role, !wanted.falling(), Page.FIRST);
    }
    Object low = found.isEmpty() ? null : reader.evaluate(wanted.value(), found.get(0));
    if (low == null || !wanted.continuous()) {
      return low;
    }
    return at.between(low, reader.evaluate(wanted.value(), found.get(found.size() - 1)));
  }

  private void addSum(SetReader reader, Sample sample, Summary.Sum sum) {
    if (sum.value().isBare()) {
      SpanSum part = sample.sum();
      doubles().add(part.sum());
      count += part.count();
      return;
    }
    if (sum.value().guides().isEmpty()) {
      long size = sample.count();
      if (size > 0
          && reader.evaluate(sum.value(), new Line(sum.value().role()).valueAt(0))
              instanceof Number each) {
        addTimes(each, size, sum.type());
      }
      return;
    }
    Sample.Stored stored = (Sample.Stored) sample;
    Line line = new Line(sum.value().role());
    for (Steps.Step step : new Steps(reader, sum.value()).over(stored::selection)) {
      if (step.value() instanceof Number each) {
        addTimes(each, stored.and(line.select(List.of(step))).count(), sum.type());
      }
    }
  }

  private void addTimes(Number each, long times, ColumnType type) {
    count += times;
    if (type != ColumnType.DOUBLE) {
      exact =
          times == 0
              ? exact
              : exact.add(Numbers.toDecimal(each).multiply(BigDecimal.valueOf(times)));
      return;
    }
    // A product with a power of two is exact.
    for (long rest = times; rest != 0; rest -= Long.lowestOneBit(rest)) {
      doubles().add(each.doubleValue() * (double) Long.lowestOneBit(rest));
    }
  }

  private ExactSum doubles() {
    if (doubles == null) {
      doubles = new ExactSum();
    }
    return doubles;
  }

  @Nullable Object result() {
    if (!(summary instanceof Summary.Sum sum)) {
      return summary instanceof Summary.Count ? (Object) count : value;
    }
    if (count == 0) {
      return null;
    }
    return switch (sum.type()) {
      case DOUBLE -> doubles().value() / (double) (sum.mean() ? count : 1);
      case DECIMAL -> exact;
      default -> Numbers.toLong(exact);
    };
  }
}
