package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;
import static dev.zset.sql.internal.catalog.function.ValueType.BIGINT;
import static dev.zset.sql.internal.catalog.function.ValueType.DOUBLE;
import static dev.zset.sql.internal.catalog.function.ValueType.TIMESTAMP;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.util.List;

/** Epoch times to and from TIMESTAMP, in UTC. */
final class EpochFunctions {
  /** The years 1 to 9999, which are SQL's. */
  private static final double FIRST_MILLIS = -62_135_596_800_000.0;

  private static final double LAST_MILLIS = 253_402_300_799_999.0;

  private EpochFunctions() {}

  static List<FunctionDefinition> rows() {
    return List.of(
        define("TIMESTAMP_SECONDS(seconds)", "The time of a score in epoch seconds")
            .alias("FROM_UNIXTIME")
            .of(DOUBLE, TIMESTAMP, seconds -> timestamp(seconds, 1000))
            .monotone(),
        define("TIMESTAMP_MILLIS(milliseconds)", "The time of a score in epoch milliseconds")
            .of(DOUBLE, TIMESTAMP, millis -> timestamp(millis, 1))
            .monotone(),
        define("TO_TIMESTAMP(seconds)", "The time of a score in epoch seconds")
            .of(DOUBLE, TIMESTAMP, seconds -> timestamp(seconds, 1000))
            .monotone(),
        define("UNIX_SECONDS([time])", "Whole seconds since the epoch; by default, now")
            .alias("UNIX_TIMESTAMP")
            .of(TIMESTAMP, BIGINT, time -> Math.floorDiv(time, 1000L))
            .monotone()
            .of(List.of(), BIGINT, (call, arguments) -> (run, row) -> run.startMillis() / 1000),
        define("UNIX_MILLIS(time)", "Milliseconds since the epoch")
            .of(TIMESTAMP, BIGINT, time -> time)
            .monotone(),
        define("NOW()", "When the statement began")
            .of(List.of(), TIMESTAMP, (call, arguments) -> (run, row) -> run.startMillis()));
  }

  private static long timestamp(double time, int millisPerUnit) {
    double millis = time * millisPerUnit;
    if (!(millis >= FIRST_MILLIS && millis <= LAST_MILLIS)) {
      throw new SqlFailure(
          SqlState.BAD_DATETIME,
          "The epoch time "
              + time
              + " is outside the years 1 to 9999"
              + (millisPerUnit > 1 ? "; for milliseconds use TIMESTAMP_MILLIS" : ""));
    }
    return Math.round(millis);
  }
}
