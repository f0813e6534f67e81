package dev.zset.sql.internal.parse;

import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlInternalOperator;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.jspecify.annotations.Nullable;

/**
 * Calcite's windows have no GROUPS, so such a frame is written as ROWS whose offsets carry a mark.
 * With no offset it is the same as RANGE.
 */
public final class GroupsFrames {
  /** Marks an offset that counts groups of peers. */
  public static final SqlOperator GROUPS =
      new SqlInternalOperator(
          "GROUPS", SqlKind.OTHER, 100, true, ReturnTypes.ARG0, null, OperandTypes.VARIADIC) {
        @Override
        public SqlSyntax getSyntax() {
          return SqlSyntax.FUNCTION;
        }
      };

  private GroupsFrames() {}

  /** Marks the offsets of a frame's bounds, and tells whether there are any. */
  public static boolean mark(@Nullable SqlNode... bounds) {
    boolean marked = false;
    for (SqlNode bound : bounds) {
      if (bound instanceof SqlCall call) {
        call.setOperand(0, GROUPS.createCall(bound.getParserPosition(), call.<SqlNode>operand(0)));
        marked = true;
      }
    }
    return marked;
  }
}
