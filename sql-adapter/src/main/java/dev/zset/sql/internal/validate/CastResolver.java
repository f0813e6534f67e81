package dev.zset.sql.internal.validate;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.function.CallFailure;
import dev.zset.sql.internal.catalog.function.Calls;
import dev.zset.sql.internal.catalog.function.ConditionalFunctions;
import dev.zset.sql.internal.catalog.function.IntervalFields;
import dev.zset.sql.internal.catalog.function.TimeFunctions;
import dev.zset.sql.internal.parse.WrittenType;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.IntervalText;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.StandardConvertletTable;

/** Gives each cast a type that plans know, and its result's type. */
final class CastResolver {
  private static final int MILLISECOND_PLACES = 3;

  private CastResolver() {}

  /** Takes a value, its type, and perhaps a FORMAT. */
  static SqlNode resolve(SqlOperator cast, List<SqlNode> operands, SqlParserPos place) {
    SqlNode value = operands.get(0);
    if (operands.get(1) instanceof SqlIntervalQualifier fields) {
      return value instanceof SqlCharStringLiteral text
          ? TimeLiterals.interval(1, text.getValueAs(String.class), fields, place)
          : Calls.interval(
              fields.getUnit() == TimeUnit.SECOND ? value : Calls.cast(value, SqlTypeName.BIGINT),
              Calls.unit(fields),
              place);
    }
    if (!(operands.get(1) instanceof SqlDataTypeSpec spec)) {
      throw new CallFailure(SqlState.SYNTAX, "Write CAST(x AS type)", place);
    }
    if (!(spec.getTypeNameSpec() instanceof WrittenType type)) {
      return cast.createCall(place, value, spec);
    }
    SqlTypeName name = type.meaning();
    if (operands.size() > 2) {
      value =
          Calls.of(
              name == SqlTypeName.VARCHAR ? "TO_CHAR" : "TO_TIMESTAMP",
              place,
              value,
              operands.get(2));
    }
    if (SqlTypeName.NUMERIC_TYPES.contains(name)
        && value instanceof SqlLiteral literal
        && literal.getTypeName() == SqlTypeName.BOOLEAN) {
      // In a product, Calcite looks through a cast and takes the literal for a number.
      value = TreeRewriter.BOUND.createCall(place, value);
    }
    if (name == SqlTypeName.INTERVAL_DAY_SECOND) {
      // A literal is read at once, so that a plan sees it in one spelling.
      return value instanceof SqlCharStringLiteral text && cast.getKind() == SqlKind.CAST
          ? Calls.interval(IntervalText.parse(text.getValueAs(String.class)), false, place)
          : cast.createCall(place, value, Calls.intervalType(false, place));
    } else if (name == SqlTypeName.UUID) {
      return ConditionalFunctions.uuid(value, cast.getKind() == SqlKind.SAFE_CAST);
    }
    // Every time has three places in a plan, so that no comparison rounds one.
    boolean time = name == SqlTypeName.TIME || name == SqlTypeName.TIMESTAMP;
    SqlNode converted =
        cast.createCall(
            place,
            value,
            time ? new SqlDataTypeSpec(new SqlBasicTypeNameSpec(name, place), place) : spec);
    int places = type.getPrecision();
    return time && places >= 0 && places < MILLISECOND_PLACES
        ? TimeFunctions.toPlaces(converted, places)
        : converted;
  }

  /** Resolves a cast of an interval that was written with these fields. */
  static SqlNode ofInterval(SqlCall cast, SqlIntervalQualifier fields) {
    List<SqlNode> operands = new ArrayList<>(cast.getOperandList());
    if (operands.get(1) instanceof SqlIntervalQualifier others) {
      return IntervalFields.cut(operands.get(0), others);
    }
    if (operands.get(1) instanceof SqlDataTypeSpec spec
        && spec.getTypeNameSpec() instanceof WrittenType type
        && SqlTypeName.NUMERIC_TYPES.contains(type.meaning())) {
      operands.set(0, IntervalFields.asNumber(operands.get(0), fields));
    }
    return resolve(cast.getOperator(), operands, cast.getParserPosition());
  }

  /** Replaces Calcite's rules of what can be cast, which are not H2's. */
  static RelDataType typeOf(SqlCall cast, SqlValidator validator, SqlValidatorScope scope) {
    SqlNode value = cast.operand(0);
    RelDataType from = validator.deriveType(scope, value);
    RelDataType to = validator.deriveType(scope, cast.operand(1));
    RelDataTypeFactory types = validator.getTypeFactory();
    boolean open = value instanceof SqlDynamicParam || SqlUtil.isNullLiteral(value, false);
    if (!open && !(from.getSqlTypeName() == SqlTypeName.TIME && SqlTypeUtil.isTimestamp(to))) {
      try {
        var unused = Casts.between(from, to);
      } catch (SqlFailure e) {
        throw new CallFailure(e.state(), String.valueOf(e.getMessage()), cast.getParserPosition());
      }
    }
    RelDataType element = to.getComponentType();
    RelDataType type =
        types.createTypeWithNullability(
            element == null
                ? to
                : types.createArrayType(types.createTypeWithNullability(element, true), -1),
            open || from.isNullable() || cast.getKind() == SqlKind.SAFE_CAST);
    if (open) {
      validator.setValidatedNodeType(value, type);
    }
    validator.setValidatedNodeType(cast, type);
    return type;
  }

  /** Calcite's own conversion knows only the casts that its rules allow. */
  static RexNode convert(SqlRexContext context, SqlCall cast) {
    RexNode value = context.convertExpression(cast.operand(0));
    RelDataType known = context.getValidator().getValidatedNodeTypeIfKnown(cast);
    if (known == null) {
      return requireNonNull(StandardConvertletTable.INSTANCE.get(cast)).convertCall(context, cast);
    }
    boolean safe = cast.getKind() == SqlKind.SAFE_CAST;
    RelDataType type =
        context
            .getTypeFactory()
            .createTypeWithNullability(known, safe || value.getType().isNullable());
    return context.getRexBuilder().makeCast(cast.getParserPosition(), type, value, true, safe);
  }
}
