package dev.zset.sql.internal.plan.write;

import static java.util.Objects.requireNonNull;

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
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Util;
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
   * Gives a write's rows one more column, if the new score in {@code column} is the old one plus
   * that.
   */
  static RelNode withAmount(RelNode rel, KeySlot key, int column) {
    TargetUse use = useIn(rel, key);
    if (use == null || !(rel instanceof Project project)) {
      return rel;
    }
    RexNode score = project.getProjects().get(column);
    RexNode term = termOf(chosenValue(score), use);
    if (term == null) {
      return rel;
    }
    RexBuilder rex = rel.getCluster().getRexBuilder();
    RexNode amount = rex.ensureType(chosenValue(score).getType(), term, true);
    if (chosenValue(score).isA(SqlKind.MINUS)) {
      amount = rex.makeCall(SqlStdOperatorTable.UNARY_MINUS, amount);
    }
    if (isGuarded(score)) {
      List<RexNode> branches = new ArrayList<>(((RexCall) score).getOperands());
      if (branches.size() > 3 || use.readsScore(branches.get(0))) {
        return rel;
      }
      branches.set(1, amount);
      amount = ((RexCall) score).clone(score.getType(), branches);
    }
    List<RexNode> columns = new ArrayList<>(project.getProjects());
    columns.add(amount);
    return LogicalProject.create(
        project.getInput(), List.of(), columns, (List<String>) null, project.getVariablesSet());
  }

  /** Returns what a sum adds to the score or takes from it, or null if it is no such sum. */
  private static @Nullable RexNode termOf(RexNode sum, TargetUse use) {
    int sides = sum.isA(SqlKind.PLUS) ? 2 : sum.isA(SqlKind.MINUS) ? 1 : 0;
    for (int side = 0; side < sides; side++) {
      List<RexNode> terms = ((RexCall) sum).getOperands();
      RexNode term = terms.get(1 - side);
      if (use.isScore(terms.get(side))
          && !use.readsScore(term)
          && SqlTypeUtil.isNumeric(term.getType())) {
        return term;
      }
    }
    return null;
  }

  /**
   * Tells whether a value is a CASE that is NULL but in its last WHEN, as MERGE makes of a
   * clause's.
   */
  private static boolean isGuarded(RexNode value) {
    if (!value.isA(SqlKind.CASE)) {
      return false;
    }
    List<RexNode> branches = ((RexCall) value).getOperands();
    return RexUtil.isNullLiteral(Util.last(branches), true)
        && (branches.size() == 3
            || (branches.size() == 5 && RexUtil.isNullLiteral(branches.get(1), true)));
  }

  private static RexNode chosenValue(RexNode value) {
    return isGuarded(value) ? Util.last(Util.skipLast(((RexCall) value).getOperands())) : value;
  }

  /**
   * Tells what the updates of a query do, whose rows start with the old member.
   *
   * @param newMember where the rows have the new member
   * @param amount where they have the amount, if {@link #withAmount} found one
   */
  static WritePlan.Effect effectOf(Compilation.Query query, int newMember, int amount) {
    if (!(query.written() instanceof Project project
        && project.getProjects().get(0).equals(project.getProjects().get(newMember)))) {
      return WritePlan.Effect.ANY;
    }
    return project.getProjects().size() > amount
        ? WritePlan.Effect.INCREMENTS
        : WritePlan.Effect.PUTS;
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

  /**
   * For a MERGE whose first clause adds an amount. One that {@code inserts} too is a ZINCRBY for
   * each row, if it inserts the very member that it looked for, with that amount.
   */
  static Function<Run, Dependency> ofMergedIncrements(
      Compilation.Query query, KeySlot key, boolean inserts) {
    TargetUse use = requireNonNull(useIn(query.written(), key));
    List<RexNode> columns = ((Project) query.written()).getProjects();
    if (use.testsScore()) {
      return OWN_ROWS;
    }
    Dependency increments = new Dependency.InRange(Span.ALL, inserts);
    if (!inserts) {
      return always(increments);
    }
    RexNode sum = chosenValue(columns.get(MergePlanner.valuesOf(0) + 1));
    RexNode member = chosenValue(columns.get(MergePlanner.valuesOf(1)));
    RexNode score = chosenValue(columns.get(MergePlanner.valuesOf(1) + 1));
    if (!(sum.isA(SqlKind.PLUS)
        && query.written().getInput(0) instanceof Join join
        && equates(join.getCondition(), use.first(), member))) {
      return OWN_ROWS;
    }
    RexNode term = termOf(sum, use);
    if (term instanceof RexDynamicParam added && score instanceof RexDynamicParam inserted) {
      return run ->
          Objects.equals(run.slot(added.getIndex()), run.slot(inserted.getIndex()))
              ? increments
              : Dependency.OWN_ROWS;
    }
    return score.equals(term) ? always(increments) : OWN_ROWS;
  }

  private static boolean equates(RexNode condition, int column, RexNode text) {
    if (!condition.isA(SqlKind.EQUALS) || !SqlTypeUtil.isCharacter(text.getType())) {
      return false;
    }
    List<RexNode> sides = ((RexCall) condition).getOperands();
    int at = sides.indexOf(text);
    return at >= 0 && sides.get(1 - at) instanceof RexInputRef other && other.getIndex() == column;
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
