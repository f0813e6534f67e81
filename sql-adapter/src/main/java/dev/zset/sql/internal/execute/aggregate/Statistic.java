package dev.zset.sql.internal.execute.aggregate;

import com.google.common.base.Enums;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** The functions of one or two numbers' means and spreads. Those of two take {@code (y, x)}. */
enum Statistic {
  VAR_POP,
  VAR_SAMP,
  STDDEV_POP,
  STDDEV_SAMP,
  COVAR_POP,
  COVAR_SAMP,
  CORR,
  REGR_AVGX,
  REGR_AVGY,
  REGR_SXX,
  REGR_SYY,
  REGR_SXY,
  REGR_SLOPE,
  REGR_INTERCEPT,
  REGR_R2;

  static @Nullable Statistic of(SqlAggFunction function) {
    String name =
        function.getKind() == SqlKind.OTHER_FUNCTION
            ? function.getName()
            : function.getKind().name();
    return Enums.getIfPresent(Statistic.class, name).orNull();
  }

  boolean takesPairs() {
    return compareTo(COVAR_POP) >= 0;
  }
}
