package dev.zset.sql.internal.catalog.function;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.value.Casts;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/**
 * A scalar function of the table, as Calcite sees it. It picks an overload by the arguments' types
 * alone, and adds no cast to the tree: {@link ExpressionCompiler} converts the arguments.
 */
public final class ScalarOperator extends SqlFunction {
  private final FunctionDefinition definition;

  public ScalarOperator(FunctionDefinition definition) {
    super(
        definition.name(),
        SqlKind.OTHER_FUNCTION,
        null,
        (binding, returnType, operands) -> inferParameters(definition, binding, operands),
        OperandTypes.VARIADIC,
        SqlFunctionCategory.SYSTEM);
    this.definition = definition;
  }

  /** Tells whether a call's result never falls as its first argument rises and the others stay. */
  public static boolean isMonotone(RexCall call) {
    if (!(call.getOperator() instanceof ScalarOperator operator)) {
      return false;
    }
    Overload overload = operator.overloadOf(call);
    // From the end of a long month, months lead to one day at different hours.
    if (call.getOperands().stream()
        .skip(1)
        .anyMatch(
            operand -> SqlTypeUtil.isInterval(operand.getType()) && !isFixedLength(operand))) {
      return false;
    }
    // Text that is read as a number or a time does not keep its order, nor the reverse.
    return overload.monotone()
        && SqlTypeUtil.isCharacter(call.getOperands().get(0).getType())
            == overload.parameter(0).equals(ValueType.TEXT);
  }

  private static boolean isFixedLength(RexNode interval) {
    if (interval instanceof RexCall product && product.getOperator().getName().equals("*")) {
      return product.getOperands().stream()
          .allMatch(factor -> !SqlTypeUtil.isInterval(factor.getType()) || isFixedLength(factor));
    }
    return RexUtil.removeCast(interval) instanceof RexLiteral literal
        && Literals.valueOf(literal) instanceof String text
        && !text.matches(".*(mon|year).*");
  }

  Overload overloadOf(RexCall call) {
    return requireNonNull(choose(definition, RexUtil.types(call.getOperands())));
  }

  private static @Nullable Overload choose(
      FunctionDefinition definition, List<RelDataType> arguments) {
    Overload best = null;
    int least = Integer.MAX_VALUE;
    for (Overload overload : definition.overloads()) {
      int cost = overload.costOf(arguments);
      if (cost < least) {
        best = overload;
        least = cost;
      }
    }
    return best;
  }

  /** Says what type each {@code ?} has before it is bound. */
  private static void inferParameters(
      FunctionDefinition definition, SqlCallBinding binding, RelDataType[] operands) {
    if (binding.operands().stream().noneMatch(SqlDynamicParam.class::isInstance)) {
      return;
    }
    List<RelDataType> given = binding.collectOperandTypes();
    Overload overload = choose(definition, given);
    for (int i = 0; overload != null && i < operands.length; i++) {
      RelDataType type = overload.resolve(overload.parameter(i), given, binding.getTypeFactory());
      if (type != null && binding.operand(i) instanceof SqlDynamicParam) {
        operands[i] = type;
      }
    }
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    call.getOperandList().forEach(operand -> validator.deriveType(scope, operand));
    return inferReturnType(new SqlCallBinding(validator, scope, call));
  }

  @Override
  public RelDataType inferReturnType(SqlOperatorBinding binding) {
    RelDataTypeFactory types = binding.getTypeFactory();
    List<RelDataType> given = List.copyOf(binding.collectOperandTypes());
    Overload overload = choose(definition, given);
    if (overload != null
        && overload.parameters().stream()
            .allMatch(parameter -> overload.resolve(parameter, given, types) != null)) {
      RelDataType result = requireNonNull(overload.resolve(overload.result(), given, types));
      if (definition.returnsArray()) {
        result = types.createArrayType(types.createTypeWithNullability(result, true), -1);
      }
      return types.createTypeWithNullability(result, overload.isNullable(given));
    }
    throw new CallFailure(
        SqlState.SYNTAX,
        getName()
            + " does not take ("
            + given.stream().map(Casts::nameOf).collect(Collectors.joining(", "))
            + "); write "
            + definition.syntax()
            + typesLike(given.size()),
        binding instanceof SqlCallBinding call
            ? call.getCall().getParserPosition()
            : SqlParserPos.ZERO);
  }

  /** Names the types of the first overload that has as many parameters as a call has arguments. */
  private String typesLike(int count) {
    return definition.overloads().stream()
        .filter(
            overload ->
                overload.parameters().size() == count && count > 0 && definition.rewrite() == null)
        .findFirst()
        .map(
            overload ->
                overload.parameters().stream()
                    .map(ValueType::sqlName)
                    .collect(Collectors.joining(", ", ", for instance with (", ")")))
        .orElse("");
  }

  @Override
  public SqlSyntax getSyntax() {
    return definition.isInfix() ? SqlSyntax.BINARY : SqlSyntax.FUNCTION;
  }

  @Override
  public boolean isDeterministic() {
    return definition.isDeterministic();
  }
}
