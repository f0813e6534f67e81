package dev.zset.sql.internal.execute;

/** A relational operator, ready to run. */
@FunctionalInterface
public interface Operator {
  RowCursor open(Run run);
}
