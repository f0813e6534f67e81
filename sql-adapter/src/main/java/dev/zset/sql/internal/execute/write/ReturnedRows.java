package dev.zset.sql.internal.execute.write;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.Run;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A RETURNING clause. Its items are worked out before the write is applied, so that one which fails
 * leaves the set as it was.
 *
 * @param items reads {@code given}, whose rows are a member, a score and a rank
 * @param bareColumns where each item stands in those rows, if all are bare columns and so cannot
 *     fail
 */
@SuppressWarnings("ArrayRecordComponent") // Plans are never compared.
public record ReturnedRows(
    GivenRows given,
    Operator items,
    List<Column> columns,
    boolean withRanks,
    int @Nullable [] bareColumns) {
  /** Returns the result for a write's changes, which are about to be applied to the run's view. */
  List<@Nullable Object[]> of(ChangeSet changes, Run run) {
    given.give(run, changes.touchedRows(withRanks ? run.view() : null));
    return items.open(run).toList();
  }

  /** Returns a command that reports what {@code direct} touches, or null if Redis has none. */
  @Nullable Write reporting(Write direct, Consumer<List<@Nullable Object[]>> result) {
    int[] positions = bareColumns;
    if (positions == null) {
      return null;
    }
    Consumer<List<ScoredMember>> report =
        entries ->
            result.accept(
                IntStream.range(0, entries.size())
                    .mapToObj(
                        i -> {
                          Object[] row = {
                            Text.decode(entries.get(i).member()),
                            entries.get(i).score() + 0.0,
                            (long) i
                          };
                          return Arrays.stream(positions)
                              .mapToObj(position -> row[position])
                              .toArray();
                        })
                    .toList());
    if (direct instanceof Write.RemoveByRank ranks && ranks.first() == 0 && ranks.last() >= 0) {
      return new Write.Pop(ranks.key(), false, ranks.last() + 1, report);
    }
    if (withRanks) {
      return null;
    }
    if (direct instanceof Write.RemoveByRank ranks && ranks.first() < 0 && ranks.last() == -1) {
      return new Write.Pop(ranks.key(), true, -ranks.first(), report);
    }
    if (direct instanceof Write.Increment increment) {
      Write.Increment.Observer check = increment.observer();
      return new Write.Increment(
          increment.key(),
          increment.member(),
          increment.amount(),
          increment.adds(),
          (old, sum) -> {
            if (check != null) {
              check.see(old, sum);
            }
            report.accept(List.of(new ScoredMember(increment.member(), sum)));
          });
    }
    return null;
  }
}
