package dev.zset.sql.internal.execute.lookup;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.scan.BatchingView;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.store.internal.Probe;
import dev.zset.store.internal.StoreView;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The look-ups within some expressions, to be fetched before those are evaluated.
 *
 * <p>Fetching changes no answer and raises no error of its own: a call that a CASE guards may be
 * read in vain, and one that was not fetched reads for itself.
 *
 * @param waves the calls by how deeply they nest others; each wave takes one round trip
 */
public record LookupCalls(List<List<Call>> waves) {
  /** A call, whose arguments give text. */
  public record Call(LookupCommand command, List<Expression> arguments) {}

  /** Fetches for some rows, each with its run, which must read from {@code view}. */
  void fetch(ProbedView view, List<Run> runs, List<@Nullable Object[]> rows) {
    for (List<Call> wave : waves) {
      List<Probe> probes = new ArrayList<>();
      for (int i = 0; i < rows.size(); i++) {
        for (Call call : wave) {
          probes.addAll(probesOf(call, runs.get(i), rows.get(i)));
        }
      }
      view.fetch(probes);
    }
  }

  private static List<Probe> probesOf(Call call, Run run, @Nullable Object[] row) {
    Object[] values = new Object[call.arguments.size()];
    try {
      for (int i = 0; i < values.length; i++) {
        Object value = call.arguments.get(i).evaluate(run, row);
        if (value == null) {
          return List.of();
        }
        values[i] = value;
      }
    } catch (SqlFailure raisedAgainIfReached) {
      return List.of();
    }
    return call.command.probes(run, values);
  }

  /**
   * Returns a scan whose operands, which make these calls, are fetched for each batch of a join.
   */
  public ScanOperator before(ScanOperator scan) {
    return waves.isEmpty()
        ? scan
        : new ScanOperator() {
          @Override
          public RowCursor open(Run run) {
            return scan.open(run);
          }

          @Override
          public StoreView prefetch(List<Run> runs) {

            ProbedView view = new ProbedView(runs.get(0).view());
            List<Run> batched = runs.stream().map(run -> run.withView(view)).toList();
            fetch(view, batched, Collections.nCopies(runs.size(), new Object[0]));
            return BatchingView.prefetch(view, scan, batched);
          }

          @Override
          public String outline(String key) {
            return scan.outline(key);
          }
        };
  }
}
