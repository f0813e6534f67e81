package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.catalog.function.Literals;
import dev.zset.sql.internal.catalog.function.LookupFunctions;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.Pair;

/** A filter and then a projection, whose look-ups are made for many rows at a time. */
public final class Lookup extends SingleRel {
  private final List<RexNode> conditions;
  private final List<RexNode> columns;

  Lookup(RelNode input, List<RexNode> conditions, List<RexNode> columns, RelDataType rowType) {
    super(input.getCluster(), input.getCluster().traitSetOf(Convention.NONE), input);
    this.conditions = List.copyOf(conditions);
    this.columns = List.copyOf(columns);
    this.rowType = rowType;
  }

  public List<RexNode> conditions() {
    return conditions;
  }

  public List<RexNode> columns() {
    return columns;
  }

  /** Spells its look-ups for EXPLAIN. */
  public List<String> commands() {
    return LookupFunctions.callsIn(Stream.concat(conditions.stream(), columns.stream()).toList())
        .stream()
        .map(
            call ->
                call.getOperator().getName()
                    + call.getOperands().stream()
                        .map(argument -> " " + spell(argument))
                        .collect(Collectors.joining())
                    + " for each row, pipelined")
        .toList();
  }

  /** Writes {@code 'player:' || member} as {@code player:<member>}. */
  private String spell(RexNode argument) {
    RexNode bare = RexUtil.removeCast(argument);
    if (bare instanceof RexCall call && call.getOperator().getName().equals("||")) {
      return call.getOperands().stream().map(this::spell).collect(Collectors.joining());
    }
    if (bare instanceof RexLiteral literal
        && Literals.valueOf(literal) instanceof String text
        && text.matches("[\\w:.{}/-]+")) {
      return text;
    }
    return "<"
        + (bare instanceof RexInputRef column
            ? input.getRowType().getFieldNames().get(column.getIndex())
            : bare)
        + ">";
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new Lookup(sole(inputs), conditions, columns, getRowType());
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    super.explainTerms(writer);
    conditions.forEach(condition -> writer.item("condition", condition));
    Pair.forEach(getRowType().getFieldNames(), columns, writer::item);
    return writer;
  }
}
