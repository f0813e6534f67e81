package dev.zset.sql.internal.catalog.function;

import org.apache.calcite.sql.SqlInternalOperator;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;

/** A function that the driver puts into statements, and that users cannot call by name. */
public class InternalFunction extends SqlInternalOperator {
  private static final int PRECEDENCE = 100;

  public InternalFunction(String name, SqlReturnTypeInference returnType) {
    super(name, SqlKind.OTHER, PRECEDENCE, true, returnType, null, OperandTypes.VARIADIC);
  }

  /** The validator prints expressions in order to compare them, and in its messages. */
  @Override
  public SqlSyntax getSyntax() {
    return SqlSyntax.FUNCTION;
  }
}
