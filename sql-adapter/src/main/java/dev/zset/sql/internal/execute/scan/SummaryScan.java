package dev.zset.sql.internal.execute.scan;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.value.Values;
import dev.zset.store.internal.SetSummary;
import dev.zset.store.internal.StoreException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers an aggregate over one sorted set or many, from counts, sums and single entries. */
final class SummaryScan {
  private final ScanSpec spec;
  private final List<Summary.Group> groupBy = new ArrayList<>();
  private final boolean bySet;
  private final boolean byBucket;
  private final boolean endsSuffice;
  private final boolean severalRanges;

  SummaryScan(ScanSpec spec) {
    this.spec = spec;
    for (Summary summary : spec.summaries()) {
      if (summary instanceof Summary.Group group) {
        groupBy.add(group);
      }
    }
    this.bySet = spec.has(Summary.Key.class);
    this.byBucket = spec.has(Summary.Bucket.class);
    this.severalRanges = spec.summaries().stream().anyMatch(SummaryScan::splitsEntries);
    this.endsSuffice =
        !spec.readsOneSet()
            && spec.entries().isAlways()
            && spec.pages().isEmpty()
            && spec.summaries().stream().allMatch(SummaryScan::followsFromEnds);
  }

  private static boolean splitsEntries(Summary summary) {
    return summary instanceof Summary.Tier
        || !summary.filter().isAlways()
        || (summary instanceof Summary.Sum sum && !sum.value().guides().isEmpty());
  }

  private static boolean followsFromEnds(Summary summary) {
    if (summary instanceof Summary.Tier tier) {
      return tier.value().guides().isEmpty() && !tier.value().readsPartition();
    }
    return summary.filter().isAlways()
        && (summary instanceof Summary.Key
            || summary instanceof Summary.Count
            || (summary instanceof Summary.Extreme extreme
                && extreme.value().role() == ColumnRole.SCORE));
  }

  /** {@code onEntries} is told if the set proves to have any. */
  RowCursor ofNamed(SetReader reader, Runnable onEntries) {
    if (groupBy.isEmpty()) {
      Totals totals =
          severalRanges
              ? totalsOf(List.of(), add(reader, new LinkedHashMap<>()))
              : new Totals(spec.summaries(), List.of())
                  .add(reader, new Sample.Stored(reader, reader.select()));
      if (totals.hasEntries()) {
        onEntries.run();
      }
      return RowCursor.ofOne(totals.toRow());
    }
    RowCursor rows =
        byBucket ? Buckets.of(reader, spec) : rowsOf(add(reader, new LinkedHashMap<>()));
    return rows.onRows(onEntries);
  }

  RowCursor ofSets(Run run, Iterator<List<byte[]>> batches, Function<byte[], SetReader> readers) {
    if (byBucket) {
      return RowCursor.concat(
          Iterators.concat(Iterators.transform(batches, List::iterator)),
          key -> KeyScans.ifSortedSet(() -> Buckets.of(readers.apply(key), spec)));
    }
    if (bySet) {
      return RowCursor.concat(
          batches, keys -> rowsOf(addAll(run, keys, readers, new LinkedHashMap<>())));
    }
    Map<Object, Totals> groups = new LinkedHashMap<>();
    if (groupBy.isEmpty()) {
      totalsOf(List.of(), groups);
    }
    batches.forEachRemaining(keys -> addAll(run, keys, readers, groups));
    return rowsOf(groups);
  }

  private Map<Object, Totals> addAll(
      Run run, List<byte[]> keys, Function<byte[], SetReader> readers, Map<Object, Totals> groups) {
    List<@Nullable SetSummary> ends = endsSuffice ? endsOf(run, keys) : null;
    for (int i = 0; i < keys.size(); i++) {
      SetReader reader = readers.apply(keys.get(i));
      SetSummary set = ends == null ? null : ends.get(i);
      if (ends == null) {
        KeyScans.ifSortedSet(() -> add(reader, groups), groups);
      } else if (set != null) {
        List<@Nullable Object> values = new ArrayList<>();
        groupBy.forEach(
            group ->
                values.add(
                    group instanceof Summary.Tier tier
                        ? reader.evaluate(tier.value(), set.minScore() + 0.0)
                        : reader.keyText()));
        totalsOf(values, groups).add(reader, new Sample.Ends(set));
      }
    }
    return groups;
  }

  /** One round trip serves all the keys, but it takes commands that the user may not have. */
  private static @Nullable List<@Nullable SetSummary> endsOf(Run run, List<byte[]> keys) {
    try {
      return run.view().summarize(keys);
    } catch (StoreException e) {
      if (e.kind() != StoreException.Kind.PERMISSION) {
        throw e;
      }
      return null;
    }
  }

  private Map<Object, Totals> add(SetReader reader, Map<Object, Totals> groups) {
    Selection selection = reader.select();
    BiConsumer<SetReader, Map<Object, Totals>> reads =
        (from, into) -> split(from, new Sample.Stored(from, selection), List.of(), into);
    reads.accept(
        severalRanges
            ? ConsistentTotals.prepare(reader, trial -> reads.accept(trial, new HashMap<>()))
            : reader,
        groups);
    return groups;
  }

  /** Splits some entries by the next of the keys, of which those before it have {@code values}. */
  private void split(
      SetReader reader,
      Sample.Stored entries,
      List<@Nullable Object> values,
      Map<Object, Totals> groups) {
    if (values.size() == groupBy.size()) {
      if (groupBy.isEmpty() || entries.count() > 0) {
        totalsOf(values, groups).add(reader, entries);
      }
    } else if (groupBy.get(values.size()) instanceof Summary.Tier tier) {
      Map<@Nullable Object, List<Steps.Step>> byValue = new LinkedHashMap<>();
      Line line = new Line(tier.value().role());
      List<Steps.Step> steps = new Steps(reader, tier.value()).over(entries::selection);
      for (Steps.Step step :
          spec.order().isDescending() == Order.countsFromTop(line.role())
              ? steps
              : Lists.reverse(steps)) {
        byValue.computeIfAbsent(Values.key(step.value()), key -> new ArrayList<>()).add(step);
      }
      for (List<Steps.Step> same : byValue.values()) {
        split(reader, entries.and(line.select(same)), plus(values, same.get(0).value()), groups);
      }
    } else {
      split(reader, entries, plus(values, reader.keyText()), groups);
    }
  }

  private static List<@Nullable Object> plus(List<@Nullable Object> values, @Nullable Object next) {
    List<@Nullable Object> longer = new ArrayList<>(values);
    longer.add(next);
    return longer;
  }

  private Totals totalsOf(List<@Nullable Object> values, Map<Object, Totals> groups) {
    return groups.computeIfAbsent(
        requireNonNull(Values.key(values.toArray())), key -> new Totals(spec.summaries(), values));
  }

  private static RowCursor rowsOf(Map<Object, Totals> groups) {
    return RowCursor.of(Iterables.transform(groups.values(), Totals::toRow));
  }
}
