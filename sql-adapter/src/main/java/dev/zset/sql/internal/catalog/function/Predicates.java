package dev.zset.sql.internal.catalog.function;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Comparison;
import dev.zset.sql.internal.value.LikePattern;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.sql.internal.value.ValueList;
import dev.zset.sql.internal.value.Values;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Three-valued logic, comparisons, IN and LIKE. UNKNOWN is null. */
public final class Predicates {
  /** {@code value IN list}, where the list is a {@link ValueList} that is known at run time. */
  public static final SqlOperator IN_LIST =
      new InternalFunction("IN_LIST", ReturnTypes.BOOLEAN_FORCE_NULLABLE);

  /** Makes a {@link ValueList} of literals. */
  public static final SqlOperator LIST_OF =
      new InternalFunction("LIST_OF", ReturnTypes.explicit(SqlTypeName.ANY));

  private Predicates() {}

  static @Nullable Expression compile(RexCall call, Expression[] operands) {
    Comparison comparison = Comparison.of(call.getKind());
    if (comparison != null) {
      return Strict.binary(operands[0], operands[1], (a, b) -> compare(comparison, a, b));
    }
    if (call.getOperator().equals(IN_LIST)) {
      RelDataType type = call.getOperands().get(0).getType();
      boolean written =
          !(call.getOperands().get(1) instanceof RexCall list)
              || list.getOperator().equals(LIST_OF);
      boolean ofTimes = SqlTypeUtil.isDatetime(type) || SqlTypeUtil.isInterval(type);
      return in(
          type, operands[0], written && ofTimes ? refusingNumbers(type, operands[1]) : operands[1]);
    }
    if (call.getOperator().equals(Quantifiers.SOME)) {
      return some(call, operands);
    }
    if (call.getOperator().equals(LIST_OF)) {
      return (run, row) ->
          run.memo(
              operands, ValueList.class, () -> listOf(Expression.evaluateAll(operands, run, row)));
    }
    return switch (call.getKind()) {
      case AND -> connect(operands, false);
      case OR -> connect(operands, true);
      case NOT -> Strict.unary(operands[0], value -> !(Boolean) value);
      case IS_NULL, IS_NOT_NULL -> is(operands[0], null, call.isA(SqlKind.IS_NULL));
      case IS_TRUE, IS_NOT_TRUE -> is(operands[0], true, call.isA(SqlKind.IS_TRUE));
      case IS_FALSE, IS_NOT_FALSE -> is(operands[0], false, call.isA(SqlKind.IS_FALSE));
      case IS_DISTINCT_FROM, IS_NOT_DISTINCT_FROM ->
          distinct(operands, call.isA(SqlKind.IS_DISTINCT_FROM));
      case LIKE -> like((SqlLikeOperator) call.getOperator(), operands);
      default -> null;
    };
  }

  private static Expression some(RexCall call, Expression[] operands) {
    UnaryOperator<Object> convert = commonForm(call.getOperands().get(0).getType());
    Comparison comparison = Comparison.valueOf(RexLiteral.stringValue(call.getOperands().get(1)));
    return (run, row) -> {
      Object value = operands[0].evaluate(run, row);
      ValueList written = (ValueList) requireNonNull(operands[2].evaluate(run, row));
      ValueList items = listOf(written.values().stream().map(convert).toArray());
      if (written.hasNull()) {
        items.add(null);
      }
      return some(run, value == null ? null : convert.apply(value), comparison, items);
    };
  }

  private static ValueList listOf(@Nullable Object[] items) {
    ValueList list = new ValueList();
    Arrays.stream(items).forEach(list::add);
    return list;
  }

  /** Evaluates {@code value comparison SOME (list)}. */
  public static @Nullable Boolean some(
      Run run, @Nullable Object value, Comparison comparison, ValueList list) {
    if (value == null) {
      return list.isEmpty() ? Boolean.FALSE : null;
    }
    boolean unknown = list.hasNull();
    for (Object item : list.values()) {
      run.tick();
      Boolean holds = compare(comparison, value, item);
      if (holds != null && holds) {
        return true;
      }
      unknown |= holds == null;
    }
    return unknown ? null : Boolean.FALSE;
  }

  private static @Nullable Boolean compare(Comparison comparison, Object left, Object right) {
    if (!(left instanceof Object[] a && right instanceof Object[] b)) {
      return comparison.holds(Values.compare(left, right));
    }
    boolean equality = comparison == Comparison.EQUAL || comparison == Comparison.NOT_EQUAL;
    boolean unknown = false;
    for (int i = 0; i < a.length && (equality || !unknown); i++) {
      if (a[i] == null || b[i] == null) {
        unknown = true;
      } else if (Values.compare(a[i], b[i]) != 0) {
        return comparison.holds(Values.compare(a[i], b[i]));
      }
    }
    return unknown ? null : comparison.holds(0);
  }

  /** Stops at the first {@code decisive} operand, so that a guard protects what follows it. */
  private static Expression connect(Expression[] operands, boolean decisive) {
    return (run, row) -> {
      boolean unknown = false;
      for (Expression operand : operands) {
        Boolean value = (Boolean) operand.evaluate(run, row);
        if (value != null && value == decisive) {
          return value;
        }
        unknown |= value == null;
      }
      return unknown ? null : !decisive;
    };
  }

  private static Expression is(Expression operand, @Nullable Boolean value, boolean expected) {
    return (run, row) -> Objects.equals(operand.evaluate(run, row), value) == expected;
  }

  private static Expression distinct(Expression[] operands, boolean expected) {
    return (run, row) -> {
      Object a = operands[0].evaluate(run, row);
      Object b = operands[1].evaluate(run, row);
      boolean same = (a == null || b == null) ? Objects.equals(a, b) : Values.compare(a, b) == 0;
      return same != expected;
    };
  }

  private static Expression in(RelDataType type, Expression value, Expression list) {
    UnaryOperator<Object> convert = commonForm(type);
    boolean rows = type.isStruct();
    return (run, row) -> {
      ValueList items = (ValueList) requireNonNull(list.evaluate(run, row));
      Object left = value.evaluate(run, row);
      return rows ? some(run, left, Comparison.EQUAL, items) : items.contains(left, convert);
    };
  }

  /** A time is a number inside, so it would else equal its own count of milliseconds or days. */
  private static Expression refusingNumbers(RelDataType time, Expression writtenList) {
    String message =
        "Cannot compare "
            + Casts.nameOf(time)
            + " with a number; use TIMESTAMP_SECONDS or UNIX_SECONDS";
    return (run, row) -> {
      ValueList items = (ValueList) requireNonNull(writtenList.evaluate(run, row));
      if (items.hasNumber()) {
        throw new SqlFailure(SqlState.SYNTAX, message);
      }
      return items;
    };
  }

  /**
   * A written list keeps its items as they came, so they are brought to the tested value's type.
   */
  private static UnaryOperator<Object> commonForm(RelDataType type) {
    if (SqlTypeUtil.isCharacter(type)) {
      return Casts::toText;
    }
    if (SqlTypeUtil.isApproximateNumeric(type)) {
      return item -> Numbers.of(item).doubleValue();
    }
    if (SqlTypeUtil.isNumeric(type)) {
      return item -> {
        Number number = Numbers.of(item);
        return number instanceof Double d && !Double.isFinite(d)
            ? number
            : Numbers.toDecimal(number);
      };
    }
    UnaryOperator<Object> parse = Casts.fromText(type);
    if (SqlTypeUtil.isBinary(type)) {
      return Casts::toText;
    }
    if (SqlTypeUtil.isBoolean(type)) {
      return item ->
          item instanceof Number number
              ? Numbers.toDecimal(number)
              : (Boolean) (item instanceof String ? requireNonNull(parse).apply(item) : item)
                  ? BigDecimal.ONE
                  : BigDecimal.ZERO;
    }
    return item -> parse != null && item instanceof String ? parse.apply(item) : item;
  }

  /** Remembers the last pattern, which is nearly always the only one. */
  private static final class LastPattern {
    String text = "";
    String escape = "";
    LikePattern compiled = new LikePattern("", "");
  }

  /** Folds one character at a time, so that each still matches one wildcard. */
  private static String foldCase(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    text.codePoints()
        .forEach(c -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
    return folded.toString();
  }

  private static Expression like(SqlLikeOperator operator, Expression[] operands) {
    boolean negated = operator.isNegated();
    UnaryOperator<String> fold = operator.isCaseSensitive() ? text -> text : Predicates::foldCase;
    return (run, row) -> {
      Object text = operands[0].evaluate(run, row);
      Object pattern = operands[1].evaluate(run, row);
      Object escape =
          operands.length > 2 ? operands[2].evaluate(run, row) : LikePattern.DEFAULT_ESCAPE;
      if (text == null || pattern == null || escape == null) {
        return null;
      }
      LastPattern last = run.memo(operands, LastPattern.class, LastPattern::new);
      if (!last.text.equals(pattern) || !last.escape.equals(escape)) {
        last.text = Casts.toText(pattern);
        last.escape = Casts.toText(escape);
        last.compiled = new LikePattern(fold.apply(last.text), fold.apply(last.escape));
      }
      return last.compiled.matches(fold.apply(Casts.toText(text)), run::tick) != negated;
    };
  }
}
