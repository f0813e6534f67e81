package dev.zset.sql.internal.plan.optimize;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.catalog.function.ExpressionCompiler;
import dev.zset.sql.internal.catalog.table.ZsetTable;
import dev.zset.sql.internal.execute.scan.Condition;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import dev.zset.sql.internal.execute.scan.Summary;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlExplainLevel;

/**
 * The one node that reads a table. Rules replace it by copies that absorb ever more of the query.
 *
 * <p>Its operands are the expressions that its spec refers to by index. But for the parts of a
 * {@link Formula}, none reads a column, so each can be evaluated before the scan starts.
 */
public final class ZsetScan extends AbstractRelNode {
  /** Stands for a LIMIT or a list whose length is known only at run time. */
  static final double FEW_ROWS = 100;

  private final ZsetTable table;
  private final ScanSpec spec;
  private final List<RexNode> operands;

  ZsetScan(
      RelOptCluster cluster,
      RelTraitSet traits,
      ZsetTable table,
      ScanSpec spec,
      List<RexNode> operands) {
    super(cluster, traits);
    this.table = table;
    this.spec = spec;
    this.operands = List.copyOf(operands);
  }

  /** Tells whether an expression has one value for all rows, so that it can be an operand. */
  public static boolean canBeOperand(RexNode node) {
    return !RexUtil.containsInputRef(node)
        && !RexUtil.containsFieldAccess(node)
        && RexUtil.isDeterministic(node)
        && ExpressionCompiler.canCompile(node)
        && !RexOver.containsOver(node);
  }

  public ZsetTable table() {
    return table;
  }

  public ScanSpec spec() {
    return spec;
  }

  public List<RexNode> operands() {
    return operands;
  }

  /** Returns a reference to each of its columns. */
  List<? extends RexNode> columns() {
    return getCluster().getRexBuilder().identityProjects(getRowType());
  }

  ZsetScan with(ScanSpec newSpec, List<RexNode> newOperands) {
    ZsetScan scan =
        new ZsetScan(
            getCluster(), getCluster().traitSetOf(Convention.NONE), table, newSpec, newOperands);
    return spec.summaries().isEmpty() ? scan : scan.returning(getRowType());
  }

  /** Gives a new scan of summaries the row type of the aggregate that it replaces. */
  ZsetScan returning(RelDataType type) {
    rowType = type;
    return this;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new ZsetScan(getCluster(), traits, table, spec, operands).returning(getRowType());
  }

  ZsetScan with(ScanSpec newSpec) {
    return with(newSpec, operands);
  }

  @Override
  protected RelDataType deriveRowType() {
    RelDataTypeFactory types = getCluster().getTypeFactory();
    RelDataTypeFactory.Builder row = types.builder();
    spec.columns().forEach(column -> row.add(column.name(), ZsetTable.typeOf(column, types)));

    return row.uniquify().build();
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return estimateRows(table::rowCount);
  }

  /** Asks for the table's size only if nothing else bounds the scan. */
  double estimateRows(DoubleSupplier tableSize) {
    Condition entries = spec.entries();
    if (spec.has(Summary.Group.class)) {
      return spec.has(Summary.Bucket.class) ? tableSize.getAsDouble() : FEW_ROWS;
    }
    if (!spec.summaries().isEmpty()
        || entries.requiredValue(ColumnRole.MEMBER) >= 0
        || entries.requiredValue(ColumnRole.RANK) >= 0
        || entries.requiredValue(ColumnRole.REV_RANK) >= 0) {
      return 1;
    }
    if (spec.pages().stream().anyMatch(page -> page.limit() >= 0)
        || entries instanceof Condition.Leading
        || entries.roles().equals(Set.of(ColumnRole.MEMBER))) {
      return FEW_ROWS;
    }
    return tableSize.getAsDouble() * (entries.isAlways() ? 1 : RowEstimates.FILTER_KEEPS);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    boolean exact = writer.getDetailLevel() == SqlExplainLevel.DIGEST_ATTRIBUTES;
    IntFunction<String> operand =
        index ->
            String.valueOf(exact ? operands.get(index) : RexUtil.removeCast(operands.get(index)));

    Condition where = spec.keys().and(spec.entries());
    writer
        .item("table", spec.table().schema().sqlName() + "." + table.name())
        .item(
            "columns",
            String.join(
                ", ",
                spec.summaries().isEmpty()
                    ? getRowType().getFieldNames()
                    : Lists.transform(spec.summaries(), summary -> describe(summary, operand))))
        .itemIf("where", where.describe(spec.table(), operand), !where.isAlways())
        .itemIf("order", spec.order().sql(), spec.order() != table.wholeScan().order());
    Condition partition = spec.partition();
    if (partition != null && !partition.isAlways()) {
      writer.item("partition", partition.describe(spec.table(), operand));
    }
    for (ScanSpec.Paging page : spec.pages()) {
      writer.item(
          "page",
          ((page.limit() < 0 ? "" : "LIMIT " + operand.apply(page.limit()))
                  + (page.offset() < 0 ? "" : " OFFSET " + operand.apply(page.offset())))
              .strip());
    }
    // Two mounted stores can hold the same key, and their scans are not the same.
    return writer.itemIf("store", table.storeIdentity(), exact);
  }

  private String describe(Summary summary, IntFunction<String> operand) {
    Condition filter = summary.filter();
    return (summary instanceof Summary.Group ? "GROUP " : "")
        + summary.describe(operand)
        + (filter.isAlways() ? "" : " FILTER " + filter.describe(spec.table(), operand));
  }
}
