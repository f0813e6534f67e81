package dev.zset.sql.internal.plan.optimize;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.catalog.function.FunctionTable;
import dev.zset.sql.internal.catalog.table.ZsetTable;
import dev.zset.sql.internal.execute.scan.Condition;
import dev.zset.sql.internal.execute.scan.Formula;
import dev.zset.sql.internal.execute.scan.Order;
import dev.zset.sql.internal.execute.scan.ReadMode;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Turns window functions over a set's own order into arithmetic on positions, which a scan can give
 * for any entry. The projection is then a plain one, and filters, sorts and joins pass through it.
 *
 * <p>Over a range, the entries before it are subtracted. Where the order leaves ties open,
 * ROW_NUMBER follows the set's order, as an ORDER BY of the same keys does.
 */
final class RankingWindows extends RexShuttle {
  static final RelOptRule RULE =
      Rewrite.of("RankingWindows", LogicalProject.class, ZsetScan.class, RankingWindows::rewrite);

  private final RexBuilder rex;
  private final ZsetScan scan;
  private final ScanSpec spec;
  private final List<TableColumn> columns;
  private boolean changed;

  private RankingWindows(ZsetScan scan) {
    this.rex = scan.getCluster().getRexBuilder();
    this.scan = scan;
    this.spec = scan.spec();
    this.columns = new ArrayList<>(spec.columns());
  }

  private static @Nullable RelNode rewrite(Project project, ZsetScan scan) {
    ScanSpec spec = scan.spec();
    Condition partition = spec.partition();
    if (!project.containsOver()
        || !spec.isOpen()
        || !spec.table().hasScores()
        || (partition != null && !partition.equals(spec.entries()))) {
      return null;
    }
    RankingWindows windows = new RankingWindows(scan);
    List<RexNode> values = windows.apply(project.getProjects());
    // A window sees each member once, also on a Redis that others write to.
    ScanSpec wider = spec.withColumns(windows.columns).withMode(ReadMode.STABLE_ORDERED);
    if (wider.roles().stream().anyMatch(ColumnRole::isOfPartition)) {
      wider = wider.withPartition(spec.entries());
    }
    return windows.changed
        ? project.copy(project.getTraitSet(), scan.with(wider), values, project.getRowType())
        : null;
  }

  @Override
  public RexNode visitOver(RexOver over) {
    RexNode value = isOverEachSet(over.getWindow()) ? valueOf(over) : null;
    changed |= value != null;
    return value == null ? over : rex.ensureType(over.getType(), value, false);
  }

  private boolean isOverEachSet(RexWindow window) {
    boolean byKey = false;
    for (RexNode key : window.partitionKeys) {
      if (key instanceof RexInputRef column && roleOf(column.getIndex()) == ColumnRole.KEY) {
        byKey = true;
      } else if (!ZsetScan.canBeOperand(key)) {
        return false;
      }
    }
    return byKey || spec.readsOneSet();
  }

  private @Nullable RexNode valueOf(RexOver over) {
    RexWindow window = over.getWindow();
    boolean counts = countsRows(over) && window.getLowerBound().isUnboundedPreceding();
    if (counts
        && (window.getUpperBound().isUnboundedFollowing()
            || (window.orderKeys.isEmpty() && !window.isRows()))) {
      return column(ColumnRole.PARTITION_SIZE);
    }
    RelCollation keys = strictKeys(window);
    ScanSpec ordered = keys == null ? null : PushDownRules.orderedWithinSets(spec, keys);
    if (keys == null || ordered == null || !spec.entries().isContiguous()) {
      return null;
    }
    List<ColumnRole> sortedBy = keys.getKeys().stream().map(this::roleOf).toList();
    boolean unique =
        sortedBy.stream()
            .anyMatch(role -> role == ColumnRole.MEMBER || (role.isPosition() && !role.isPlace()));
    boolean byRow = unique || over.getKind() == SqlKind.ROW_NUMBER || (counts && window.isRows());
    Order order = ordered.order();

    if ((!byRow && sortedBy.stream().noneMatch(ColumnRole::isOrdered))
        || (cutsTies() && byRow && order.reversesTies())) {
      return null;
    }
    return switch (over.getKind()) {
      case ROW_NUMBER, RANK -> rank(order, byRow);
      case DENSE_RANK -> unique ? rank(order, true) : null;
      case PERCENT_RANK -> share(minus(rank(order, byRow), one()), ColumnRole.PARTITION_STEPS);
      case CUME_DIST -> share(throughPeers(order, byRow), ColumnRole.PARTITION_SIZE);
      default ->
          counts && window.getUpperBound().isCurrentRow() ? throughPeers(order, byRow) : null;
    };
  }

  /** Tells whether the partition may begin or end among equal scores. */
  private boolean cutsTies() {
    return !spec.entries().roles().stream()
        .allMatch(role -> role == ColumnRole.SCORE || role.isPlace());
  }

  private static boolean countsRows(RexOver over) {
    return over.getKind() == SqlKind.COUNT
        && !over.isDistinct()
        && over.getWindow().getExclude() == RexWindowExclusion.EXCLUDE_NO_OTHER
        && over.getOperands().stream()
            .allMatch(
                value ->
                    (value instanceof RexInputRef || value instanceof RexLiteral)
                        && !value.getType().isNullable());
  }

  /** Returns the window's order as one of columns, if that has the same ties. */
  private @Nullable RelCollation strictKeys(RexWindow window) {
    List<RelFieldCollation> keys = new ArrayList<>();
    for (RexFieldCollation key : window.orderKeys) {
      Monotonicity trend =
          key.left instanceof RexInputRef column
              ? new Monotonicity(column.getIndex(), 1, true)
              : Monotonicity.of(key.left, this::roleOf);
      if (trend == null || !trend.strict()) {
        return null;
      }
      SortKeys.add(keys, trend, key.getDirection());
    }
    return RelCollations.of(keys);
  }

  /** Returns one more than the rows before a row, or before its ties. */
  private RexNode rank(Order order, boolean byRow) {
    boolean down = order.isDescending();
    RexNode inSet;
    if (!byRow) {
      inSet = column(down ? ColumnRole.PLACE : ColumnRole.LOW_PLACE);
    } else if (order.reversesTies()) {
      inSet =
          plus(
              column(down ? ColumnRole.REV_RANK_TIES_REVERSED : ColumnRole.RANK_TIES_REVERSED),
              one());
    } else {
      inSet = plus(column(down ? ColumnRole.REV_RANK : ColumnRole.RANK), one());
    }
    if (spec.entries().isAlways()) {
      return inSet;
    }
    RexNode inRange =
        minus(inSet, column(down ? ColumnRole.PARTITION_ABOVE : ColumnRole.PARTITION_BELOW));
    return byRow || !cutsTies()
        ? inRange
        : rex.makeCall(FunctionTable.operator("GREATEST"), inRange, one());
  }

  /** Returns the rows up to a row's last tie: all but those before it in the opposite order. */
  private RexNode throughPeers(Order order, boolean byRow) {
    return byRow
        ? rank(order, true)
        : minus(
            plus(column(ColumnRole.PARTITION_SIZE), one()),
            rank(order.isDescending() ? Order.ASCENDING : Order.DESCENDING, false));
  }

  private RexNode share(RexNode rows, ColumnRole whole) {
    RelDataType real = rex.getTypeFactory().createSqlType(SqlTypeName.DOUBLE);
    return rex.makeCall(
        SqlStdOperatorTable.DIVIDE, rex.makeCast(real, rows), rex.makeCast(real, column(whole)));
  }

  private RexNode plus(RexNode a, RexNode b) {
    return rex.makeCall(SqlStdOperatorTable.PLUS, a, b);
  }

  private RexNode minus(RexNode a, RexNode b) {
    return rex.makeCall(SqlStdOperatorTable.MINUS, a, b);
  }

  private RexNode one() {
    return rex.makeBigintLiteral(BigDecimal.ONE);
  }

  private ColumnRole roleOf(int column) {
    return columns.get(column).role();
  }

  /** Returns a column of the scan, which is added if need be. */
  private RexNode column(ColumnRole role) {
    int index = Lists.transform(columns, TableColumn::role).indexOf(role);
    if (index < 0) {
      index = columns.size();
      columns.add(TableColumn.computed(Formula.nameOf(role), ColumnType.BIGINT, role, ""));
    }
    return new RexInputRef(
        index, ZsetTable.typeOf(columns.get(index), scan.getCluster().getTypeFactory()));
  }
}
