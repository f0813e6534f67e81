package dev.zset.sql.internal.plan.physical;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.function.Predicates;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.operator.RowSet;
import dev.zset.sql.internal.execute.operator.SubQueryResults;
import dev.zset.sql.internal.execute.scan.BatchingView;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.memory.RowBuffer;
import dev.zset.sql.internal.memory.RowFormat;
import dev.zset.sql.internal.plan.optimize.JoinKeys;
import dev.zset.sql.internal.plan.optimize.LookupJoin;
import dev.zset.sql.internal.plan.optimize.Memoize;
import dev.zset.sql.internal.plan.optimize.OuterSlots;
import dev.zset.sql.internal.plan.optimize.QuantifiedComparison;
import dev.zset.sql.internal.plan.optimize.RowBound;
import dev.zset.sql.internal.plan.optimize.SubQuery;
import dev.zset.sql.internal.plan.optimize.ZsetScan;
import dev.zset.sql.internal.value.Comparison;
import dev.zset.sql.internal.value.ValueList;
import dev.zset.sql.internal.value.Values;
import dev.zset.store.internal.StoreView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexVisitorImpl;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Compiles the expressions that run a sub-query. */
final class SubQueryCalls {
  /** A listed value is copied on its way to the store, and comes back as an entry. */
  private static final int COPIES_OF_A_LISTED_VALUE = 4;

  private final OperatorBuilder builder;
  private final Map<SubQuery, Operator> queries = new HashMap<>();
  private final Map<List<Object>, Expression> calls = new HashMap<>();

  /** What the rows of a sub-query for IN or SOME are kept as. */
  private enum Form {
    LIST,
    SET,
    SET_OF_DOUBLES,
    EXTREMES
  }

  /** A scan in a sub-query, and the call's operands, which are all that the scan still needs. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record CorrelatedScan(ScanOperator scan, int firstSlot, Expression[] outerValues) {}

  SubQueryCalls(OperatorBuilder builder) {
    this.builder = builder;
  }

  /** Returns null for a call that has nothing to do with a sub-query. */
  @Nullable Expression compile(RexCall call) {
    if (call.getOperator() instanceof SubQuery) {
      return results(call, Form.LIST);
    }
    if (call.getOperator().equals(RowBound.OPERATOR)) {
      return RowBound.compile(compileAll(call.getOperands()));
    }
    Comparison comparison =
        call.getOperator() instanceof QuantifiedComparison some
            ? some.comparison()
            : call.getOperator().equals(Predicates.IN_LIST) ? Comparison.EQUAL : null;
    if (comparison == null) {
      return null;
    }
    RexNode tested = call.getOperands().get(0);
    RexNode list = call.getOperands().get(1);
    Form form =
        list instanceof RexCall rows && rows.getOperator() instanceof SubQuery query
            ? formFor(comparison, tested.getType(), query)
            : Form.LIST;
    if (form == Form.LIST && call.getOperator().equals(Predicates.IN_LIST)) {
      return null;
    }
    Expression value = builder.compile(tested);
    Expression items = form == Form.LIST ? builder.compile(list) : results((RexCall) list, form);
    boolean isRow = tested.getType().isStruct();
    return (run, row) -> {
      Object left = value.evaluate(run, row);
      Object right = requireNonNull(items.evaluate(run, row));
      if (right instanceof RowSet set) {
        return set.contains(
            widen(isRow && left != null ? (Object[]) left : new Object[] {left}, form));
      }
      return Predicates.some(run, left, comparison, (ValueList) right);
    };
  }

  private static Form formFor(Comparison comparison, RelDataType tested, SubQuery query) {
    if (comparison != Comparison.EQUAL) {
      return tested.isStruct() ? Form.LIST : Form.EXTREMES;
    }
    List<RelDataType> ours =
        tested.isStruct() ? RelOptUtil.getFieldTypeList(tested) : List.of(tested);
    List<RelDataType> theirs = RelOptUtil.getFieldTypeList(query.rel().getRowType());
    boolean alike =
        ours.size() == theirs.size()
            && IntStream.range(0, ours.size())
                .allMatch(i -> JoinKeys.hashAlike(ours.get(i), theirs.get(i)));
    boolean numbers =
        !tested.isStruct() && SqlTypeUtil.isNumeric(tested) && SqlTypeUtil.isNumeric(theirs.get(0));
    return alike ? Form.SET : numbers ? Form.SET_OF_DOUBLES : Form.LIST;
  }

  /** An exact number is compared with an approximate one as a double. */
  private static @Nullable Object[] widen(@Nullable Object[] row, Form form) {
    return form == Form.SET_OF_DOUBLES && row[0] instanceof Number number
        ? new Object[] {number.doubleValue()}
        : row;
  }

  /** A call that is compiled twice is still one expression, and so remembers its results once. */
  private Expression results(RexCall call, Form form) {
    Expression known = calls.get(List.of(call, form));
    if (known != null) {
      return known;
    }
    SubQuery subQuery = (SubQuery) call.getOperator();
    if (!queries.containsKey(subQuery)) {
      queries.put(subQuery, builder.build(subQuery.rel()));
    }
    List<RexNode> needs = subQuery.dependencies();
    Expression results =
        new SubQueryResults(
            queries.get(subQuery),
            subQuery.firstSlot(),
            compileAll(call.getOperands()),
            needs == null ? null : compileAll(needs),
            reader(subQuery.result(), form));
    calls.put(List.of(call, form), results);
    return results;
  }

  /** Builds the remembered right side of a LATERAL join. */
  Operator memoize(Memoize memo) {
    Expression results =
        new SubQueryResults(
            builder.build(memo.getInput()),
            0,
            new Expression[0],
            compileAll(memo.dependencies()),
            (rows, owner) -> {
              RowBuffer kept = new RowBuffer(owner.memory());
              rows.forEach(kept::add);
              return kept;
            });
    return run -> RowCursor.of((RowBuffer) requireNonNull(results.evaluate(run)));
  }

  private Expression[] compileAll(List<RexNode> nodes) {
    return nodes.stream().map(builder::compile).toArray(Expression[]::new);
  }

  private static SubQueryResults.Reader reader(SubQuery.Result result, Form form) {
    return switch (result) {
      case EXISTS -> (rows, owner) -> rows.next() != null;
      case SCALAR -> (rows, owner) -> onlyValue(rows);
      case LIST ->
          switch (form) {
            case LIST -> SubQueryCalls::list;
            case EXTREMES -> (rows, owner) -> extremes(rows);
            case SET -> RowSet::new;
            case SET_OF_DOUBLES ->
                (rows, owner) -> new RowSet(rows.map(row -> widen(row, form)), owner);
          };
    };
  }

  private static @Nullable Object onlyValue(RowCursor rows) {
    @Nullable Object[] first = rows.next();
    if (first != null && rows.next() != null) {
      throw new SqlFailure(SqlState.CARDINALITY, "A scalar sub-query returned more than one row");
    }
    return first == null ? null : first[0];
  }

  private static ValueList list(RowCursor rows, Run owner) {
    ValueList list = new ValueList();
    rows.forEach(
        row -> {
          Object item = row.length == 1 ? row[0] : row;
          owner
              .memory()
              .reserve(
                  COPIES_OF_A_LISTED_VALUE * RowFormat.heapBytes(item),
                  "the values of a sub-query");
          list.add(item);
        });
    return list;
  }

  /** If an inequality holds for some value, it holds for the least or for the greatest. */
  private static ValueList extremes(RowCursor rows) {
    ValueList list = new ValueList();
    List<Object> ends = list.values();
    rows.forEach(
        row -> {
          Object value = row[0];
          if (value == null || ends.isEmpty()) {
            list.add(value);
            list.add(value);
          } else if (Values.compare(value, ends.get(0)) < 0) {
            ends.set(0, value);
          } else if (Values.compare(value, ends.get(1)) > 0) {
            ends.set(1, value);
          }
        });
    return list;
  }

  /** Returns the calls of sub-queries that read the row on which some expressions work. */
  static List<RexCall> correlatedIn(List<RexNode> nodes) {
    List<RexCall> found = new ArrayList<>();
    new RexVisitorImpl<Void>(true) {
      @Override
      public Void visitCall(RexCall call) {
        if (call.getOperator() instanceof SubQuery && !call.getOperands().isEmpty()) {
          found.add(call);
        }
        return super.visitCall(call);
      }
    }.visitEach(nodes);
    return found;
  }

  /**
   * Returns {@code step} over an input. On a remote store it takes the rows in chunks, for each of
   * which the sub-queries in {@code nodes} share their round trips.
   */
  Operator batching(Operator input, List<RexNode> nodes, UnaryOperator<Operator> step) {
    List<CorrelatedScan> scans = new ArrayList<>();
    for (RexCall call : correlatedIn(nodes)) {
      findScans(((SubQuery) call.getOperator()).rel(), call, scans);
    }
    Operator plain = step.apply(input);
    if (scans.isEmpty()) {
      return plain;
    }
    return run ->
        run.view().isDetached()
            ? plain.open(run)
            : input
                .open(run)
                .inChunks(
                    rows -> {
                      StoreView view = run.view();
                      for (CorrelatedScan scan : scans) {
                        view = BatchingView.prefetch(view, scan.scan, runsFor(scan, rows, run));
                      }
                      return step.apply(unused -> RowCursor.of(rows)).open(run.withView(view));
                    });
  }

  private static List<Run> runsFor(CorrelatedScan scan, List<@Nullable Object[]> rows, Run run) {
    Set<List<@Nullable Object>> seen = new HashSet<>();
    List<Run> runs = new ArrayList<>();
    for (@Nullable Object[] row : rows) {
      try {
        @Nullable Object[] values = Expression.evaluateAll(scan.outerValues, run, row);
        if (seen.add(Arrays.asList(values))) {
          runs.add(run.with(scan.firstSlot, values));
        }
      } catch (SqlFailure e) {
        // The row fails again when its turn comes, unless a guard protects it.
      }
    }
    return runs;
  }

  private void findScans(RelNode rel, RexCall call, List<CorrelatedScan> found) {
    int firstSlot = ((SubQuery) call.getOperator()).firstSlot();
    if (rel instanceof ZsetScan scan) {
      boolean correlated =
          scan.operands().stream()
              .anyMatch(operand -> OuterSlots.reads(operand, slot -> slot >= firstSlot));
      if (correlated && correlatedIn(scan.operands()).isEmpty()) {
        found.add(
            new CorrelatedScan(builder.scan(scan), firstSlot, compileAll(call.getOperands())));
      }
    } else if (rel instanceof LookupJoin join) {
      findScans(join.getLeft(), call, found);
    } else {
      rel.getInputs().forEach(input -> findScans(input, call, found));
    }
  }
}
