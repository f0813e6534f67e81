package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.catalog.function.LookupFunctions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.validate.SqlValidatorUtil;

/**
 * Rows whose conditions and columns have not been evaluated yet, because they make look-ups and may
 * be needed for fewer rows further up the plan.
 */
record Deferred(RelNode rel, List<RexNode> conditions, List<RexNode> columns) {
  static Deferred nothing(RelNode rel) {
    return new Deferred(rel, List.of(), identity(rel));
  }

  private static List<RexNode> identity(RelNode rel) {
    return List.copyOf(rel.getCluster().getRexBuilder().identityProjects(rel.getRowType()));
  }

  boolean isNothing() {
    return conditions.isEmpty() && RexUtil.isIdentity(columns, rel.getRowType());
  }

  /** Restates expressions over these columns as expressions over {@link #rel}. */
  List<RexNode> inline(List<RexNode> expressions) {
    return replaceColumns(expressions, columns::get);
  }

  static List<RexNode> replaceColumns(List<RexNode> expressions, IntFunction<RexNode> replacement) {
    return new RexShuttle() {
      @Override
      public RexNode visitInputRef(RexInputRef column) {
        return replacement.apply(column.getIndex());
      }
    }.apply(expressions);
  }

  /** Evaluates all of it. */
  RelNode evaluate(List<String> names) {
    if (isNothing()) {
      return rel;
    }
    RelDataType rowType =
        RexUtil.createStructType(
            rel.getCluster().getTypeFactory(), columns, names, SqlValidatorUtil.F_SUGGESTER);
    return conditions.isEmpty() && !LookupFunctions.occurIn(columns)
        ? LogicalProject.create(rel, List.of(), columns, rowType, Set.of())
        : new Lookup(rel, conditions, columns, rowType);
  }

  /** Evaluates the conditions and some columns, which become references to columns added to rel. */
  Deferred evaluate(IntPredicate wanted) {
    List<RexNode> evaluated = new ArrayList<>(identity(rel));
    List<String> names = new ArrayList<>(rel.getRowType().getFieldNames());
    List<RexNode> left = new ArrayList<>(columns);
    for (int i = 0; i < left.size(); i++) {
      RexNode column = left.get(i);
      if (wanted.test(i) && !(column instanceof RexInputRef)) {
        left.set(i, new RexInputRef(evaluated.size(), column.getType()));
        names.add("$f" + evaluated.size());
        evaluated.add(column);
      }
    }
    return new Deferred(new Deferred(rel, conditions, evaluated).evaluate(names), List.of(), left);
  }

  /**
   * Evaluates the outermost calls within the columns that are {@code wanted}, wherever they stand,
   * and leaves the rest of each column deferred.
   */
  Deferred evaluateCalls(BiPredicate<RexCall, Boolean> wantedGivenInWindow) {
    List<RexNode> evaluated = new ArrayList<>(identity(rel));
    List<RexNode> left =
        new RexShuttle() {
          private boolean inWindow;

          @Override
          public RexNode visitOver(RexOver over) {
            if (wantedGivenInWindow.test(over, false)) {
              return added(over);
            }
            inWindow = true;
            RexNode visited = super.visitOver(over);
            inWindow = false;
            return visited;
          }

          @Override
          public RexNode visitCall(RexCall call) {
            return wantedGivenInWindow.test(call, inWindow) ? added(call) : super.visitCall(call);
          }

          private RexNode added(RexCall call) {
            evaluated.add(call);
            return new RexInputRef(evaluated.size() - 1, call.getType());
          }
        }.apply(columns);
    List<String> names = IntStream.range(0, evaluated.size()).mapToObj(i -> "$f" + i).toList();
    return new Deferred(new Deferred(rel, conditions, evaluated).evaluate(names), List.of(), left);
  }

  /** Returns the position in {@link #rel} of a column that has been evaluated. */
  int positionOf(int column) {
    return ((RexInputRef) columns.get(column)).getIndex();
  }
}
