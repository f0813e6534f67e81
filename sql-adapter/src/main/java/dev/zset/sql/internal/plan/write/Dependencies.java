package dev.zset.sql.internal.plan.write;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.catalog.function.LookupFunctions;
import dev.zset.sql.internal.catalog.table.ZsetTable;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.scan.Condition;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.execute.scan.ScoreRange;
import dev.zset.sql.internal.execute.write.ReturnedRows;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.plan.Compilation;
import dev.zset.sql.internal.plan.optimize.SubQuery;
import dev.zset.sql.internal.plan.optimize.ZsetScan;
import dev.zset.store.internal.Dependency;
import dev.zset.store.internal.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Works out how little a write depends on, so that a busy Redis need not stand still for it. What
 * it does not recognise depends on all that it reads, which is always safe.
 */
final class Dependencies {
  /**
   * Where an UPDATE's rows have the amount that they add, after the old member and the new entry.
   */
  static final int AMOUNT = 3;

  private static final Function<Run, Dependency> READS = always(Dependency.READS);
  private static final Function<Run, Dependency> OWN_ROWS = always(Dependency.OWN_ROWS);

  private Dependencies() {}

  private static Function<Run, Dependency> always(Dependency dependency) {
    return run -> dependency;
  }

  /**
   * Gives an UPDATE's rows the column {@link #AMOUNT}, if the new score is the old one plus that.
   */
  static RelNode withAmount(RelNode rel, KeySlot key) {
    TargetUse use = useIn(rel, key);
    if (use == null
        || !(rel instanceof Project project
            && project.getProjects().get(2) instanceof RexCall sum)) {
      return rel;
    }
    int sides = sum.isA(SqlKind.PLUS) ? 2 : sum.isA(SqlKind.MINUS) ? 1 : 0;
    for (int side = 0; side < sides; side++) {
      RexNode term = sum.getOperands().get(1 - side);
      if (use.isScore(sum.getOperands().get(side))
          && !use.readsScore(term)
          && SqlTypeUtil.isNumeric(term.getType())) {
        RexBuilder rex = rel.getCluster().getRexBuilder();
        RexNode amount = rex.ensureType(sum.getType(), term, true);
        List<RexNode> columns = new ArrayList<>(project.getProjects());
        columns.add(
            sum.isA(SqlKind.MINUS)
                ? rex.makeCall(SqlStdOperatorTable.UNARY_MINUS, amount)
                : amount);
        return LogicalProject.create(
            project.getInput(), List.of(), columns, (List<String>) null, project.getVariablesSet());
      }
    }
    return rel;
  }

  static Function<Run, Dependency> ofUpdate(Compilation.Query query, KeySlot key) {
    TargetUse use = useIn(query.written(), key);
    if (use == null) {
      return READS;
    }
    List<RexNode> columns = ((Project) query.written()).getProjects();
    boolean relative = columns.size() > AMOUNT || !use.readsScore(columns.get(2));
    return relative && columns.get(0).equals(columns.get(1)) ? inRange(query, use) : OWN_ROWS;
  }

  static Function<Run, Dependency> ofDelete(Compilation.Query query, KeySlot key) {
    TargetUse use = useIn(query.written(), key);
    return use == null ? READS : inRange(query, use);
  }

  static Function<Run, Dependency> ofMerge(Compilation.Query query, KeySlot key) {
    return useIn(query.written(), key) == null ? READS : OWN_ROWS;
  }

  private static @Nullable TargetUse useIn(RelNode rel, KeySlot key) {
    if (!(rel instanceof Project project)) {
      return null;
    }
    TargetUse use = TargetUse.of(project.getInput(), key);
    return use == null || project.getProjects().stream().anyMatch(use::readsRank) ? null : use;
  }

  /** Where the score is tested, the range is known only if the scan answers every such test. */
  private static Function<Run, Dependency> inRange(Compilation.Query query, TargetUse use) {
    if (!use.testsScore()) {
      return always(new Dependency.InRange(Span.ALL, false));
    }
    RelNode rel = query.rel() instanceof Project project ? project.getInput() : query.rel();
    RelNode bottom = rel instanceof Filter ? rel.getInput(0) : rel;
    if (use.first() > 0 || !(bottom instanceof ZsetScan scan)) {
      return OWN_ROWS;
    }
    int score = scan.spec().roles().indexOf(ColumnRole.SCORE);
    if ((score >= 0
            && rel instanceof Filter filter
            && RelOptUtil.InputFinder.bits(filter.getCondition()).get(score))
        || LookupFunctions.occurIn(scan.operands())
        || scan.operands().stream().anyMatch(Dependencies::hasSubQuery)) {
      return OWN_ROWS;
    }
    ScoreRange range = new ScoreRange(query.builder().scan(scan));
    return run -> {
      Span scores = range.of(run);
      return scores == null ? Dependency.OWN_ROWS : new Dependency.InRange(scores, false);
    };
  }

  private static boolean hasSubQuery(RexNode operand) {
    return operand instanceof RexCall call
        && (call.getOperator() instanceof SubQuery
            || call.getOperands().stream().anyMatch(Dependencies::hasSubQuery));
  }

  /**
   * Returns the plan's dependency as far as the rest of the statement leaves it true: nothing else
   * may scan the key, and running the plan twice must give the same.
   */
  static Function<Run, Dependency> inStatement(WritePlan plan, Compilation compilation) {
    List<KeySlot> scanned = new ArrayList<>();
    boolean[] opaque = {false};
    RexShuttle findRandom =
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            opaque[0] |= !call.getOperator().isDeterministic();
            return super.visitCall(call);
          }
        };
    for (Compilation.Query query : compilation.queries()) {
      forEachNode(
          query.written(),
          rel -> {
            rel.accept(findRandom);
            ZsetTable table =
                rel instanceof TableScan scan ? scan.getTable().unwrap(ZsetTable.class) : null;
            if (table != null && table.wholeScan().named() != null) {
              scanned.add(table.wholeScan().named());
            } else if (table != null) {
              opaque[0] |= table.kind().hasScores() && !(table.kind() instanceof GivenRowsKind);
            }
          });
      forEachNode(
          query.rel(),
          rel -> opaque[0] |= rel instanceof ZsetScan scan && findsMembersByScore(scan));
    }
    ReturnedRows returned = plan.returned();
    if (opaque[0] || !scanned.remove(plan.key()) || (returned != null && returned.withRanks())) {
      return READS;
    }
    int key = plan.key().number();
    Function<Run, Dependency> own = plan.dependency();
    return run -> {
      if (scanned.stream()
          .anyMatch(
              other -> Arrays.equals(run.key(other.number()).bytes(), run.key(key).bytes()))) {
        return Dependency.READS;
      }
      Dependency dependency = own.apply(run);
      // RETURNING shows the very scores that were read.
      return returned != null && dependency instanceof Dependency.InRange
          ? Dependency.OWN_ROWS
          : dependency;
    };
  }

  /** Such a scan turns a name into a place in the order, which that member may leave meanwhile. */
  private static boolean findsMembersByScore(ZsetScan scan) {
    return scan.spec().entries().conjuncts().stream()
        .anyMatch(
            part ->
                part instanceof Condition.Or
                    && part.roles().containsAll(List.of(ColumnRole.MEMBER, ColumnRole.SCORE)));
  }

  /** Visits each node of a tree, and of the sub-queries in it that have not been planned yet. */
  static void forEachNode(RelNode rel, Consumer<RelNode> action) {
    action.accept(rel);
    rel.getInputs().forEach(input -> forEachNode(input, action));
    rel.accept(
        new RexShuttle() {
          @Override
          public RexNode visitSubQuery(RexSubQuery subQuery) {
            forEachNode(subQuery.rel, action);
            return super.visitSubQuery(subQuery);
          }
        });
  }
}
