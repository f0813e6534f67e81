package dev.zset.sql.internal.validate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.catalog.function.Calls;
import dev.zset.sql.internal.value.Numbers;
import java.nio.charset.Charset;
import java.util.List;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Types with UTF-8 text that is never padded. A system property would do this for the whole JVM.
 */
final class TypeFactory extends JavaTypeFactoryImpl {
  TypeFactory() {
    super(new TypeSystem());
  }

  @Override
  public Charset getDefaultCharset() {
    return UTF_8;
  }

  @Override
  public RelDataType createSqlType(SqlTypeName name) {
    return super.createSqlType(name == SqlTypeName.CHAR ? SqlTypeName.VARCHAR : name);
  }

  /** CHAR(n) is what Calcite makes of a literal, and what it pads to. */
  @Override
  public RelDataType createSqlType(SqlTypeName name, int precision) {
    return name == SqlTypeName.CHAR ? createSqlType(name) : super.createSqlType(name, precision);
  }

  /** Calcite's coercion spells an interval as a plain type, and then cannot make that. */
  @Override
  public RelDataType createSqlType(SqlTypeName name, int precision, int scale) {
    return SqlTypeName.INTERVAL_TYPES.contains(name)
        ? createSqlIntervalType(
            Calls.intervalType(name == SqlTypeName.INTERVAL_DAY, SqlParserPos.ZERO))
        : super.createSqlType(name, precision, scale);
  }

  /** To Calcite a date and a timestamp have no type in common. */
  @Override
  public @Nullable RelDataType leastRestrictive(List<RelDataType> all, SqlTypeMappingRule rule) {
    // A long VALUES has a type for each row, and few that differ.
    List<RelDataType> types = all.size() > 2 ? all.stream().distinct().toList() : all;
    boolean timestamps = types.stream().anyMatch(SqlTypeUtil::isTimestamp);
    RelDataType common =
        super.leastRestrictive(
            !timestamps
                ? types
                : Lists.transform(
                    types,
                    type ->
                        SqlTypeUtil.isDate(type)
                            ? createTypeWithNullability(
                                createSqlType(SqlTypeName.TIMESTAMP), type.isNullable())
                            : type),
            rule);
    return common != null && SqlTypeUtil.isDecimal(common) ? keepingPlaces(common, types) : common;
  }

  /**
   * Beside a decimal of the most digits, such as a bare NUMERIC, Calcite gives up the others'
   * places.
   */
  private RelDataType keepingPlaces(RelDataType common, List<RelDataType> types) {
    int places =
        types.stream()
            .filter(SqlTypeUtil::isDecimal)
            .mapToInt(RelDataType::getScale)
            .max()
            .orElse(0);
    return common.getScale() >= places
        ? common
        : createTypeWithNullability(
            createSqlType(
                SqlTypeName.DECIMAL, Numbers.MAX_DIGITS, Math.max(places, Numbers.QUOTIENT_SCALE)),
            common.isNullable());
  }

  /** Sums that do not overflow, averages that do not truncate, and times in milliseconds. */
  private static final class TypeSystem extends RelDataTypeSystemImpl {
    private static final int QUOTIENT_SCALE = Numbers.QUOTIENT_SCALE;

    @Override
    public int getMaxPrecision(SqlTypeName name) {
      return switch (name) {
        case DECIMAL -> Numbers.MAX_DIGITS;
        case VARCHAR, VARBINARY, BINARY -> Integer.MAX_VALUE;
        default -> super.getMaxPrecision(name);
      };
    }

    @Override
    public int getMaxScale(SqlTypeName name) {
      return name == SqlTypeName.DECIMAL ? Numbers.MAX_DIGITS / 2 : super.getMaxScale(name);
    }

    @Override
    public int getDefaultPrecision(SqlTypeName name) {
      return name == SqlTypeName.TIMESTAMP || name == SqlTypeName.TIME
          ? 3
          : super.getDefaultPrecision(name);
    }

    @Override
    public boolean shouldConvertRaggedUnionTypesToVarying() {
      return true;
    }

    @Override
    public RelDataType deriveSumType(RelDataTypeFactory types, RelDataType argument) {
      if (SqlTypeUtil.isDecimal(argument)) {
        return super.deriveSumType(types, argument);
      }
      return like(
          argument,
          SqlTypeUtil.isIntType(argument) ? SqlTypeName.BIGINT : SqlTypeName.DOUBLE,
          types);
    }

    @Override
    public RelDataType deriveAvgAggType(RelDataTypeFactory types, RelDataType argument) {
      return statistic(types);
    }

    @Override
    public RelDataType deriveCovarType(RelDataTypeFactory types, RelDataType x, RelDataType y) {
      return statistic(types);
    }

    @Override
    public @Nullable RelDataType deriveDecimalDivideType(
        RelDataTypeFactory types, RelDataType dividend, RelDataType divisor) {
      if (Numbers.isUnconstrained(dividend) || Numbers.isUnconstrained(divisor)) {
        return SqlTypeUtil.isExactNumeric(dividend) && SqlTypeUtil.isExactNumeric(divisor)
            ? types.createSqlType(SqlTypeName.DECIMAL, Numbers.MAX_DIGITS, QUOTIENT_SCALE)
            : null;
      }
      RelDataType type = super.deriveDecimalDivideType(types, dividend, divisor);
      if (type == null || type.getScale() >= QUOTIENT_SCALE) {
        return type;
      }
      return types.createSqlType(
          SqlTypeName.DECIMAL, type.getPrecision() + QUOTIENT_SCALE, QUOTIENT_SCALE);
    }

    /** The variance of a sample of one is NULL, though no input is. */
    private static RelDataType statistic(RelDataTypeFactory types) {
      return types.createTypeWithNullability(types.createSqlType(SqlTypeName.DOUBLE), true);
    }

    private static RelDataType like(
        RelDataType argument, SqlTypeName name, RelDataTypeFactory types) {
      return types.createTypeWithNullability(types.createSqlType(name), argument.isNullable());
    }
  }
}
