package dev.zset.sql.internal.plan.physical;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.catalog.function.LookupFunctions;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.lookup.LookupCalls;
import dev.zset.sql.internal.execute.lookup.LookupOperator;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.plan.optimize.Lookup;
import dev.zset.sql.internal.plan.optimize.ZsetScan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.type.SqlTypeName;

/** Builds the operators that batch look-ups. */
final class LookupBuilder {
  private LookupBuilder() {}

  static Operator build(Lookup lookup, OperatorBuilder builder) {
    RexBuilder rex = lookup.getCluster().getRexBuilder();
    List<LookupOperator.Step> conditions =
        lookup.conditions().stream()
            .map(
                condition ->
                    new LookupOperator.Step(
                        new Expression[] {builder.compile(condition)},
                        calls(List.of(condition), rex, builder)))
            .toList();
    Expression[] columns =
        lookup.columns().stream().map(builder::compileResult).toArray(Expression[]::new);
    return new LookupOperator(
        builder.build(lookup.getInput()),
        conditions,
        new LookupOperator.Step(columns, calls(lookup.columns(), rex, builder)));
  }

  /** Builds the scan on the right of a look-up join. */
  static ScanOperator joinedScan(ZsetScan scan, OperatorBuilder builder) {
    return calls(scan.operands(), scan.getCluster().getRexBuilder(), builder)
        .before(builder.scan(scan));
  }

  private static LookupCalls calls(
      List<RexNode> expressions, RexBuilder rex, OperatorBuilder builder) {
    RelDataType text = rex.getTypeFactory().createSqlType(SqlTypeName.VARCHAR);
    Map<RexCall, Integer> waveOf = new HashMap<>();
    Map<Integer, List<LookupCalls.Call>> waves = new TreeMap<>();
    for (RexCall call : LookupFunctions.callsIn(expressions)) {
      int wave =
          LookupFunctions.callsIn(call.getOperands()).stream()
              .mapToInt(inner -> requireNonNull(waveOf.get(inner)) + 1)
              .max()
              .orElse(0);
      waveOf.put(call, wave);
      if (RexUtil.isDeterministic(call)) {
        List<Expression> arguments =
            call.getOperands().stream()
                .map(argument -> builder.compile(rex.makeAbstractCast(text, argument, false)))
                .toList();
        waves
            .computeIfAbsent(wave, unused -> new ArrayList<>())
            .add(new LookupCalls.Call(requireNonNull(LookupFunctions.commandOf(call)), arguments));
      }
    }
    return new LookupCalls(List.copyOf(waves.values()));
  }
}
