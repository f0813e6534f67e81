package dev.zset.sql.internal;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.Execution;
import dev.zset.sql.internal.api.Rows;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.execute.scan.SortedSetScan;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A query or a write. Each run picks the plan for the types of its arguments. */
final class PreparedSql implements SqlStatement {
  private final Planner planner;
  private final ParsedStatement statement;
  private final Store store;
  private final Supplier<List<TableKind>> listedKinds;

  private Planner.@Nullable Description description;
  private int describedViews;

  /** A write with its values bound, before the store has it. */
  private record BoundWrite(Plan plan, WritePlan writePlan, Write write) {}

  PreparedSql(Planner planner) {
    this.planner = planner;
    this.statement = planner.statement();
    this.store = planner.session().store();
    this.listedKinds = planner.session()::tableKinds;
  }

  @Override
  public boolean isQuery() {
    return statement.returnsRows();
  }

  @Override
  public int parameterCount() {
    return statement.parameterCount();
  }

  @Override
  public List<Column> parameters(Cancellation cancellation) {
    return description(cancellation).parameters();
  }

  @Override
  public List<Column> columns(Cancellation cancellation) {
    return description(cancellation).columns();
  }

  private Planner.Description description(Cancellation cancellation) {
    int version = planner.session().views().version();
    if (description == null || describedViews != version) {
      description = planner.describe(cancellation);
      describedViews = version;
    }
    return description;
  }

  @Override
  public Rows query(List<@Nullable Object> arguments, Execution execution) {
    if (statement.isWrite()) {
      return writeAndReturn(arguments, execution);
    }
    Bindings bindings = new Bindings(statement.slots(), arguments);
    Plan plan = planner.planFor(bindings, execution.cancellation());
    Operator query = requireNonNull(plan.query());
    Run run = start(store.read(execution.cancellation()), bindings.values, plan, execution);
    try {
      RowCursor rows = query.open(run);
      @Nullable Object[] first = KeyChecks.firstRow(rows, plan.tables(), run);
      boolean atHand = query instanceof ScanOperator && run.view().isDetached();
      QueryRows result =
          new QueryRows(plan.columnsFor(planner.keys()), rows, run, atHand).startingWith(first);
      return query instanceof SortedSetScan scan && scan.givesEntriesOf(plan.columns().size())
          ? result.ofEntries()
          : result;
    } catch (RuntimeException e) {
      run.close();

      throw KeyChecks.explain(e, plan, () -> run);
    } catch (Error e) {
      run.close();
      throw e;
    }
  }

  private Rows writeAndReturn(List<@Nullable Object> arguments, Execution execution) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    BoundWrite bound =
        bind(
            arguments,
            execution,
            latest -> {
              rows.clear();
              rows.addAll(latest);
            });
    apply(bound, execution);
    return new QueryRows(
            bound.plan.columns(),
            RowCursor.of(rows),
            start(null, new Object[0], bound.plan, execution),
            true)
        .ofWrite();
  }

  @Override
  public long update(List<@Nullable Object> arguments, Execution execution) {
    return apply(bind(arguments, execution, rows -> {}), execution);
  }

  private long apply(BoundWrite bound, Execution execution) {
    return finish(
        bound, Outcome.of(() -> store.write(bound.write, execution.cancellation())), execution);
  }

  @Override
  public List<Outcome<Long>> updateAll(List<List<@Nullable Object>> batch, Execution execution) {
    List<Outcome<BoundWrite>> bound = new ArrayList<>(batch.size());
    List<Write> writes = new ArrayList<>(batch.size());
    for (List<@Nullable Object> arguments : batch) {
      Outcome<BoundWrite> outcome = Outcome.of(() -> bind(arguments, execution, rows -> {}));
      bound.add(outcome);
      if (outcome instanceof Outcome.Success<BoundWrite> valid) {
        writes.add(valid.value().write);
      }
    }
    Iterator<Outcome<Long>> written = store.writeAll(writes, execution.cancellation()).iterator();
    List<Outcome<Long>> counts = new ArrayList<>(batch.size());
    for (Outcome<BoundWrite> outcome : bound) {
      counts.add(Outcome.of(() -> finish(outcome.get(), written.next(), execution)));
    }
    return counts;
  }

  private BoundWrite bind(
      List<@Nullable Object> arguments,
      Execution execution,
      Consumer<List<@Nullable Object[]>> returned) {
    Bindings bindings = new Bindings(statement.slots(), arguments);
    Plan plan = planner.planFor(bindings, execution.cancellation());
    WritePlan writePlan = requireNonNull(plan.write());
    Write write =
        writePlan.toWrite(
            view -> start(view, bindings.values, plan, execution),
            run -> KeyChecks.checkUnseen(plan.tables(), run, writePlan.key()),
            returned);
    return new BoundWrite(plan, writePlan, write);
  }

  /**
   * A write that touched no row may have missed its key, which deserves the same word as a read.
   */
  private long finish(BoundWrite bound, Outcome<Long> outcome, Execution execution) {
    if (outcome instanceof Outcome.Failure<Long> failure) {
      throw KeyChecks.explain(
          failure.error(),
          bound.plan,
          () -> start(store.read(execution.cancellation()), new Object[0], bound.plan, execution));
    }
    long count = outcome.get();
    WritePlan.Expectation expectation = bound.writePlan.expectation();
    if (count == 0 && expectation != WritePlan.Expectation.NONE) {
      Run run = start(store.read(execution.cancellation()), new Object[0], bound.plan, execution);
      if (expectation == WritePlan.Expectation.PRESENT) {
        KeyChecks.checkExists(bound.writePlan.key(), run);
      } else {
        KeyChecks.checkAbsent(bound.writePlan.key(), run);
      }
    }
    return count;
  }

  private Run start(
      @Nullable StoreView view, @Nullable Object[] slots, Plan plan, Execution execution) {
    return new Run(
            view, slots, plan.keysFor(planner.keys()), execution, planner.session().options())
        .listing(listedKinds);
  }
}
