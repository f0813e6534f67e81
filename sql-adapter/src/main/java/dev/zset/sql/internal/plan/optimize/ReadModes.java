package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.execute.scan.ReadMode;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;

/**
 * Gives each scan of an optimized plan its {@link ReadMode}. A scan whose rows go to the client as
 * they come, or stop at a LIMIT, is paged. One that an operator consumes whole is stable.
 */
final class ReadModes {
  /** What a node's consumer needs of its rows. */
  private enum Need {
    /** They stream to the client, in the table's order if they are one table's. */
    STREAM(ReadMode.PAGED),
    /** They stream in an order that the query asked for, and that a scan below may provide. */
    ORDERED_STREAM(ReadMode.PAGED),
    /** Only the first few are read. */
    LIMITED(ReadMode.PAGED),
    ALL(ReadMode.STABLE),
    ALL_IN_ORDER(ReadMode.STABLE_ORDERED);

    private final ReadMode mode;

    Need(ReadMode mode) {
      this.mode = mode;
    }
  }

  /** Aggregates whose result shows the order of their input. */
  private static final Set<SqlKind> ORDER_SENSITIVE =
      EnumSet.of(
          SqlKind.LISTAGG,
          SqlKind.STRING_AGG,
          SqlKind.GROUP_CONCAT,
          SqlKind.ARRAY_AGG,
          SqlKind.COLLECT,
          SqlKind.ANY_VALUE,
          SqlKind.ARG_MIN,
          SqlKind.ARG_MAX,
          SqlKind.MODE);

  private ReadModes() {}

  /**
   * Returns the optimized plan with its modes.
   *
   * @param written the plan before it was optimized, which still has its ORDER BY
   * @param streamed whether the rows go to the client, and not to a write or an outer query
   */
  static RelNode assign(RelNode optimized, RelNode written, boolean streamed) {
    // A GROUP BY, DISTINCT or join may have been dropped, on the promise that each member comes
    // once.
    boolean paged = streamed && !combinesRows(written);
    if (paged && filtersByRows(written)) {
      return assign(optimized, Need.ALL_IN_ORDER);
    }
    if (isSorted(written)) {
      return assign(optimized, paged ? Need.ORDERED_STREAM : Need.ALL_IN_ORDER);
    }
    return assign(optimized, paged ? Need.STREAM : Need.ALL);
  }

  private static boolean combinesRows(RelNode rel) {
    return rel instanceof Aggregate
        || rel instanceof Join
        || rel.getInputs().stream().anyMatch(ReadModes::combinesRows);
  }

  /** IN and EXISTS are joins, whichever side of them the plan reads first. */
  private static boolean filtersByRows(RelNode rel) {
    return (rel instanceof Filter filter && hasRowTest(filter.getCondition()))
        || rel.getInputs().stream().anyMatch(ReadModes::filtersByRows);
  }

  private static boolean hasRowTest(RexNode node) {
    return node instanceof RexSubQuery query
        ? query.isA(EnumSet.of(SqlKind.IN, SqlKind.EXISTS))
        : node instanceof RexCall call
            && call.getOperands().stream().anyMatch(ReadModes::hasRowTest);
  }

  private static boolean isSorted(RelNode rel) {
    return (rel instanceof Sort sort && sorts(sort))
        || ((rel instanceof Project || rel instanceof Filter || rel instanceof Sort)
            && isSorted(rel.getInput(0)));
  }

  private static boolean sorts(Sort sort) {
    return !sort.getCollation().getFieldCollations().isEmpty();
  }

  private static RelNode assign(RelNode rel, Need need) {
    if (rel instanceof ZsetScan scan) {
      boolean summarizesAll = !scan.spec().summaries().isEmpty() && need != Need.LIMITED;
      ReadMode mode = summarizesAll ? ReadMode.STABLE_ORDERED : need.mode;
      return mode == ReadMode.PAGED ? scan : scan.with(scan.spec().withMode(mode));
    }
    Need below = needOfInputs(rel, need);
    List<RelNode> inputs = rel.getInputs().stream().map(input -> assign(input, below)).toList();
    return inputs.equals(rel.getInputs()) ? rel : rel.copy(rel.getTraitSet(), inputs);
  }

  private static Need needOfInputs(RelNode rel, Need need) {
    if (rel instanceof Sort sort) {
      return sorts(sort) ? Need.ALL : sort.fetch != null ? Need.LIMITED : inOrder(need);
    } else if (rel instanceof Aggregate aggregate) {
      boolean showsOrder =
          aggregate.getAggCallList().stream()
              .anyMatch(call -> ORDER_SENSITIVE.contains(call.getAggregation().getKind()));
      return showsOrder ? Need.ALL_IN_ORDER : Need.ALL;
    } else if (rel instanceof Project project) {
      return project.containsOver() ? Need.ALL_IN_ORDER : need;
    } else if (rel instanceof IndexedRows || rel instanceof Memoize) {
      return Need.ALL_IN_ORDER;
    } else if (rel instanceof Filter
        || rel instanceof Lookup
        || (rel instanceof Union union && union.all)) {
      return need;
    } else if (rel instanceof BiRel || rel instanceof SetOp) {
      return need == Need.STREAM ? Need.ALL : need;
    }
    return inOrder(need);
  }

  private static Need inOrder(Need need) {
    return need == Need.STREAM ? Need.ORDERED_STREAM : need == Need.ALL ? Need.ALL_IN_ORDER : need;
  }
}
