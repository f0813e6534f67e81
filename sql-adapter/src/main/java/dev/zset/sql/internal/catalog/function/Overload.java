package dev.zset.sql.internal.catalog.function;

import dev.zset.sql.internal.execute.Expression;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * One way to call a scalar function.
 *
 * @param variadic whether the last parameter may be repeated
 * @param monotone whether the result never falls as the first argument rises and the others stay
 */
public record Overload(
    List<ValueType<?>> parameters,
    boolean variadic,
    ValueType<?> result,
    Nulls nulls,
    boolean monotone,
    Implementation implementation) {

  /** When the result can be NULL. The planner relies on it, and so do clients. */
  public enum Nulls {
    IF_ANY_ARGUMENT_IS,
    IF_ALL_ARGUMENTS_ARE,
    POSSIBLE,
    NEVER
  }

  /** Makes the closure for one call. It must keep no reference to the call. */
  @FunctionalInterface
  public interface Implementation {
    /** The arguments have been converted to the parameters' types. */
    Expression compile(RexCall call, Expression[] arguments);
  }

  public ValueType<?> parameter(int index) {
    return parameters.get(Math.min(index, parameters.size() - 1));
  }

  int costOf(List<RelDataType> arguments) {
    if (variadic ? arguments.size() < parameters.size() : arguments.size() != parameters.size()) {
      return Integer.MAX_VALUE;
    }
    int total = 0;
    for (int i = 0; i < arguments.size(); i++) {
      int cost = parameter(i).costOf(arguments.get(i));
      if (cost == ValueType.UNFIT) {
        return Integer.MAX_VALUE;
      }
      total += cost;
    }
    return total;
  }

  /**
   * Returns what a parameter or the result stands for in a call, or null if no one type will do.
   */
  @Nullable RelDataType resolve(
      ValueType<?> type, List<RelDataType> arguments, RelDataTypeFactory types) {
    if (!type.isGeneric()) {
      return type.in(types);
    }
    List<RelDataType> given = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      SqlTypeName name = arguments.get(i).getSqlTypeName();
      if (parameter(i).equals(type) && name != SqlTypeName.NULL && name != SqlTypeName.UNKNOWN) {
        given.add(type.includes(arguments.get(i)) ? arguments.get(i) : type.in(types));
      }
    }
    if (given.isEmpty()) {
      return type.in(types);
    }
    // Text beside another type is read as that type, and beside a number as a double.
    if (!given.stream().allMatch(SqlTypeUtil::isCharacter)
        && given.removeIf(SqlTypeUtil::isCharacter)
        && SqlTypeUtil.isNumeric(given.get(0))) {
      given.add(ValueType.DOUBLE.in(types));
    }

    if (given.stream().allMatch(SqlTypeUtil::isInterval)) {
      return (given.stream().allMatch(ValueType.DAYS::includes)
              ? ValueType.DAYS
              : ValueType.INTERVAL)
          .in(types);
    }
    // Calcite would let a number meet a time or an interval.
    RelDataType first = given.get(0);
    return given.stream()
            .allMatch(
                other ->
                    other.isStruct()
                        || SqlTypeUtil.isArray(other)
                        || (SqlTypeUtil.isDatetime(other)
                            ? SqlTypeUtil.isDatetime(first)
                            : other.getFamily().equals(first.getFamily())))
        ? types.leastRestrictive(given)
        : null;
  }

  boolean isNullable(List<RelDataType> arguments) {
    return switch (nulls) {
      case IF_ANY_ARGUMENT_IS -> arguments.stream().anyMatch(RelDataType::isNullable);
      case IF_ALL_ARGUMENTS_ARE -> arguments.stream().allMatch(RelDataType::isNullable);
      case POSSIBLE -> true;
      case NEVER -> false;
    };
  }
}
