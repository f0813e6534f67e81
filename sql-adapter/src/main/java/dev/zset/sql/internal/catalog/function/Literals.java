package dev.zset.sql.internal.catalog.function;

import dev.zset.sql.internal.value.Casts;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Reads a literal as the value that a row would hold. */
public final class Literals {
  private Literals() {}

  public static @Nullable Object valueOf(RexLiteral literal) {
    RelDataType type = literal.getType();
    if (literal.isNull()) {
      return null;
    }
    if (literal.getValue() instanceof Number number && SqlTypeUtil.isNumeric(type)) {
      // Not getValueAs(BigDecimal.class), which rounds a double to 16 digits.
      return Casts.toNumber(type).apply(number);
    }
    if (SqlTypeUtil.isCharacter(type)) {
      return literal.getValueAs(String.class);
    }
    return switch (type.getSqlTypeName()) {
      case DATE, TIME, INTERVAL_YEAR, INTERVAL_YEAR_MONTH, INTERVAL_MONTH ->
          literal.getValueAs(Integer.class);
      case TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> literal.getValueAs(Long.class);
      default -> SqlTypeUtil.isInterval(type) ? literal.getValueAs(Long.class) : literal.getValue();
    };
  }
}
