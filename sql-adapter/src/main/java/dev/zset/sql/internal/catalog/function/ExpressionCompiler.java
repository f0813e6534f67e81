package dev.zset.sql.internal.catalog.function;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.sql.internal.value.TimeField;
import dev.zset.sql.internal.value.Values;
import dev.zset.store.internal.StoreException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Turns a row expression into a tree of closures.
 *
 * <p>None of Calcite's own code runs, because its answers differ from Redis and H2: it orders text
 * by UTF-16 unit, evaluates both sides of an AND, and wraps on overflow. The closures keep no
 * reference to the planner.
 */
public final class ExpressionCompiler {
  /**
   * Marks the operand of a cast to DOUBLE that the user wrote, as against one that Calcite added.
   */
  public static final SqlOperator MAY_ROUND = new InternalFunction("MAY_ROUND", ReturnTypes.ARG0);

  private static final String LOST_FRACTION =
      "CAST(x AS NUMERIC) rounded a number to an integer; to keep its fraction write x::numeric or NUMERIC(precision, scale)";

  /** The kinds of Calcite's own calls that mean here what they mean in any Calcite. */
  private static final Set<SqlKind> PORTABLE =
      Sets.union(
              SqlKind.BINARY_COMPARISON,
              Sets.union(
                  SqlKind.BINARY_ARITHMETIC,
                  EnumSet.of(
                      SqlKind.AND,
                      SqlKind.OR,
                      SqlKind.NOT,
                      SqlKind.CASE,
                      SqlKind.COALESCE,
                      SqlKind.CAST,
                      SqlKind.SAFE_CAST,
                      SqlKind.MINUS_PREFIX,
                      SqlKind.ROW,
                      SqlKind.LIKE,
                      SqlKind.SEARCH,
                      SqlKind.IS_NULL,
                      SqlKind.IS_NOT_NULL,
                      SqlKind.IS_TRUE,
                      SqlKind.IS_NOT_TRUE,
                      SqlKind.IS_FALSE,
                      SqlKind.IS_NOT_FALSE,
                      SqlKind.ARRAY_VALUE_CONSTRUCTOR,
                      SqlKind.ITEM)))
          .immutableCopy();

  private final RexBuilder rexBuilder;
  private final @Nullable ExpressionCompiler forConditions;
  private final Function<RexCall, @Nullable Expression> extension;

  /**
   * {@code extension} compiles the calls that only the planner understands, and declines others.
   */
  public ExpressionCompiler(
      RexBuilder rexBuilder, Function<RexCall, @Nullable Expression> extension) {
    this(rexBuilder, extension, null);
  }

  private ExpressionCompiler(
      RexBuilder rexBuilder,
      Function<RexCall, @Nullable Expression> extension,
      @Nullable ExpressionCompiler forConditions) {
    this.rexBuilder = rexBuilder;
    this.extension = extension;
    this.forConditions = forConditions;
  }

  /** Tells whether an expression is free of the functions that only a host's Calcite can run. */
  public static boolean canCompile(RexNode node) {
    if (!(node instanceof RexCall call)) {
      return !SqlTypeUtil.isInterval(node.getType());
    }
    return (call.getOperator() instanceof ScalarOperator
            || call.getOperator() instanceof InternalFunction
            || call.isA(PORTABLE))
        && call.getOperands().stream().allMatch(ExpressionCompiler::canCompile);
  }

  /** Returns a compiler for values that are stored. It refuses to round an integer unasked. */
  public ExpressionCompiler exact() {
    return new ExpressionCompiler(rexBuilder, extension, this);
  }

  public Expression[] compileAll(List<? extends RexNode> nodes) {
    return nodes.stream().map(this::compile).toArray(Expression[]::new);
  }

  public Expression compile(RexNode node) {
    if (node instanceof RexInputRef column) {
      int index = column.getIndex();
      return (run, row) -> row[index];
    }
    if (node instanceof RexDynamicParam slot) {
      int index = slot.getIndex();
      return (run, row) -> run.slot(index);
    }
    if (node instanceof RexLiteral literal) {
      return new Constant(Literals.valueOf(literal));
    }
    if (node instanceof RexFieldAccess access) {
      int index = access.getField().getIndex();
      return Strict.unary(compile(access.getReferenceExpr()), struct -> ((Object[]) struct)[index]);
    }
    if (node instanceof RexCall call) {
      Expression extended = extension.apply(call);
      return extended != null ? extended : compileCall(call);
    }
    throw new SqlFailure(SqlState.UNSUPPORTED, "This expression is not supported: " + node);
  }

  private Expression compileCall(RexCall call) {
    if (forConditions != null && SqlTypeUtil.isBoolean(call.getType())) {
      return forConditions.compile(call);
    }
    if (call.getOperator().equals(MAY_ROUND)) {
      return compile(call.getOperands().get(0));
    }
    if (call.isA(SqlKind.SEARCH)) {
      return compile(RexUtil.expandSearch(rexBuilder, null, call));
    }
    if (SqlTypeUtil.isNull(call.getType())) {
      return (run, row) -> null;
    }
    if (call.isA(SqlKind.COALESCE)) {
      return coalesce(call);
    }
    Expression[] operands = compileAll(call.getOperands());
    if (call.getOperator() instanceof ScalarOperator function) {
      return callFunction(function.overloadOf(call), call, operands);
    }
    if (forConditions != null && addsInteger(call)) {
      return exactSum(operands[0], operands[1], call.isA(SqlKind.MINUS) ? -1 : 1);
    }
    Expression compiled = Predicates.compile(call, operands);
    if (compiled == null) {
      compiled = ArithmeticOperators.compile(call, operands);
    }
    if (compiled == null) {
      compiled = compileBasic(call, operands);
    }
    if (compiled == null) {
      throw new SqlFailure(
          SqlState.UNSUPPORTED, call.getOperator().getName() + " is not supported");
    }
    return compiled;
  }

  /**
   * Tells whether an expression adds an integer to a double, or subtracts one, with no CAST asked
   * for.
   */
  public static boolean addsInteger(RexNode node) {
    return node.isA(EnumSet.of(SqlKind.PLUS, SqlKind.MINUS))
        && node.getType().getSqlTypeName() == SqlTypeName.DOUBLE
        && ((RexCall) node)
            .getOperands().stream()
                .map(
                    term ->
                        term.isA(SqlKind.CAST) && !SqlTypeUtil.isExactNumeric(term.getType())
                            ? ((RexCall) term).getOperands().get(0)
                            : term)
                .anyMatch(
                    term ->
                        SqlTypeUtil.isExactNumeric(term.getType())
                            && term.getType().getScale() <= 0
                            && !(term instanceof RexCall asked
                                && asked.getOperator().equals(MAY_ROUND)));
  }

  private static Expression exactSum(Expression left, Expression right, int sign) {
    return Strict.binary(
        left,
        right,
        (a, b) -> {
          double x = Numbers.toExactDouble((Number) a);
          double y = sign * Numbers.toExactDouble((Number) b);
          Numbers.checkSum(x, y);
          return x + y;
        });
  }

  private Expression callFunction(Overload overload, RexCall call, Expression[] operands) {
    List<RelDataType> given = RexUtil.types(call.getOperands());
    Map<ValueType<?>, RelDataType> resolved = new HashMap<>();
    for (int i = 0; i < operands.length; i++) {
      ValueType<?> parameter = overload.parameter(i);
      RelDataType type =
          resolved.computeIfAbsent(
              parameter,
              key -> requireNonNull(overload.resolve(key, given, rexBuilder.getTypeFactory())));
      // Only a generic parameter hands its argument on to the result, and so perhaps to a score.
      ExpressionCompiler converter =
          parameter.isGeneric() || forConditions == null ? this : forConditions;
      if (parameter.isGeneric() || !parameter.includes(given.get(i))) {
        operands[i] = converter.convert(call.getOperands().get(i), type, operands[i]);
      }
    }
    return overload.implementation().compile(call, operands);
  }

  private @Nullable Expression compileBasic(RexCall call, Expression[] operands) {
    return switch (call.getKind()) {
      case CASE -> caseWhen(operands);
      case PLUS_PREFIX -> operands[0];
      case ITEM -> Strict.binary(operands[0], operands[1], ArrayFunctions::element);
      case ARRAY_VALUE_CONSTRUCTOR -> array(call, operands);
      case ROW -> (run, row) -> Expression.evaluateAll(operands, run, row);
      case CAST -> convert(call.getOperands().get(0), call.getType(), operands[0]);
      case SAFE_CAST -> tryCast(call, operands[0]);
      default -> JsonConstructors.compile(call, operands);
    };
  }

  private Expression coalesce(RexCall call) {
    Expression[] operands =
        compileAll(
            Lists.transform(
                call.getOperands(),
                operand -> rexBuilder.ensureType(call.getType(), operand, true)));
    return (run, row) -> {
      Object value = null;
      for (int i = 0; value == null && i < operands.length; i++) {
        value = operands[i].evaluate(run, row);
      }
      return value;
    };
  }

  private Expression array(RexCall call, Expression[] operands) {
    RelDataType type = requireNonNull(call.getType().getComponentType());
    Arrays.setAll(operands, i -> convert(call.getOperands().get(i), type, operands[i]));
    return (run, row) -> Arrays.asList(Expression.evaluateAll(operands, run, row));
  }

  private static Expression caseWhen(Expression[] operands) {
    return (run, row) -> {
      int last = operands.length - 1;
      for (int i = 0; i < last; i += 2) {
        if (operands[i].isTrue(run, row)) {
          return operands[i + 1].evaluate(run, row);
        }
      }
      return operands[last].evaluate(run, row);
    };
  }

  private Expression convert(RexNode source, RelDataType to, Expression operand) {
    RelDataType from = source.getType();
    if (SqlTypeUtil.isNull(from) || SqlTypeUtil.equalSansNullability(from, to)) {
      return operand;
    }
    boolean asked = source instanceof RexCall inner && inner.getOperator().equals(MAY_ROUND);
    if (forConditions != null
        && !asked
        && SqlTypeUtil.isExactNumeric(from)
        && to.getSqlTypeName() == SqlTypeName.DOUBLE) {
      return Strict.unary(operand, value -> Numbers.toExactDouble((Number) value));
    }
    if (from.getSqlTypeName() == SqlTypeName.TIME && SqlTypeUtil.isTimestamp(to)) {
      return Strict.inRun(
          new Expression[] {operand},
          (run, clock) -> TimeField.DAY.floor(run.startMillis()) + (Integer) clock[0]);
    }
    UnaryOperator<Object> cast = Casts.between(from, to);
    boolean bareNumeric =
        SqlTypeUtil.isDecimal(to) && to.getPrecision() == Numbers.MAX_DIGITS && to.getScale() == 0;
    return bareNumeric && !SqlTypeUtil.isIntType(from) && !SqlTypeUtil.isBoolean(from)
        ? warnOfLostFraction(operand, cast)
        : Strict.unary(operand, cast::apply);
  }

  /** H2's NUMERIC has no places, and people who know PostgreSQL's expect it to keep them. */
  private static Expression warnOfLostFraction(Expression operand, UnaryOperator<Object> cast) {
    return Strict.inRun(
        new Expression[] {operand},
        (run, values) -> {
          Object whole = cast.apply(values[0]);
          if (Values.compare(Numbers.of(values[0]), whole) != 0) {
            run.memo(
                LOST_FRACTION,
                String.class,
                () -> {
                  run.execution().warnings().accept(LOST_FRACTION);
                  return LOST_FRACTION;
                });
          }
          return whole;
        });
  }

  private static Expression tryCast(RexCall call, Expression operand) {
    UnaryOperator<Object> cast = Casts.between(call.getOperands().get(0).getType(), call.getType());

    return Strict.unary(
        operand,
        value -> {
          try {
            return cast.apply(value);
          } catch (SqlFailure | StoreException e) {
            return null;
          }
        });
  }
}
