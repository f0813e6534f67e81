package dev.zset.sql.internal.catalog.table;

import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import java.util.List;

/**
 * A kind of table with the way to read it. To add one, implement this and list it in {@link
 * TableKinds}.
 */
public interface ScannableKind extends TableKind {
  /**
   * Returns the operator for a scan. It must apply all that the spec holds. Which conditions get
   * there follows from the roles of the columns; only a kind with scores is asked for an order, a
   * page or a summary.
   */
  ScanOperator scan(ScanSpec spec, List<Expression> operands);

  /**
   * Guesses the size of a table with a fixed name, which only a scan of the keyspace could tell.
   */
  default double guessedRows() {
    return 1_000_000;
  }
}
