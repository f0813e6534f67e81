package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.ColumnRole;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/**
 * An expression of one ordered column. Its parts are operands of the scan, named by their index.
 *
 * <p>They read a row that holds the column, then the {@link #PARTITION} columns, and for the guides
 * the {@code constants} after those.
 *
 * @param expression the whole expression, or -1 for the bare column
 * @param guides for a step function, the tests at which alone its value can change
 * @param constants what the guides need that reads no column, and so is evaluated once
 * @param readsPartition whether the partition's columns must be counted
 */
public record Formula(
    ColumnRole role,
    int expression,
    List<Guide> guides,
    List<Integer> constants,
    boolean readsPartition) {
  public static final List<ColumnRole> PARTITION =
      List.of(
          ColumnRole.PARTITION_SIZE,
          ColumnRole.PARTITION_STEPS,
          ColumnRole.PARTITION_BELOW,
          ColumnRole.PARTITION_ABOVE);

  /** Quoted text, or a reference to a column. */
  private static final Pattern COLUMN = Pattern.compile("'[^']*+'|\\$([0-4])");

  /** The index in the row of the first constant. */
  public static final int FIRST_CONSTANT = 1 + PARTITION.size();

  /**
   * A value that only rises or only falls while the guides before it keep their outcome, and the
   * number, time or {@code ValueList} that it is compared with.
   */
  public record Guide(int value, int against) {}

  public static Formula of(ColumnRole role) {
    return new Formula(role, -1, List.of(), List.of(), false);
  }

  public boolean isBare() {
    return expression < 0;
  }

  /** Returns the name of a column in plans. */
  public static String nameOf(ColumnRole role) {
    return role.name().toLowerCase(Locale.ROOT);
  }

  String describe(IntFunction<String> operands) {
    if (isBare()) {
      return nameOf(role);
    }
    return COLUMN
        .matcher(operands.apply(expression))
        .replaceAll(
            match ->
                match.group(1) == null
                    ? "$0"
                    : nameOf(
                        match.group(1).equals("0")
                            ? role
                            : PARTITION.get(Integer.parseInt(match.group(1)) - 1)));
  }
}
