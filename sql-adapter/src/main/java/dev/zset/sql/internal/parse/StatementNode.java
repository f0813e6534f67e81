package dev.zset.sql.internal.parse;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/** A parsed statement. Its queries and expressions are Calcite's nodes. */
public sealed interface StatementNode {
  /** Returns the statement with each of its queries and expressions changed. */
  StatementNode map(SqlShuttle change);

  /** Tells whether the statement, leaving EXPLAIN aside, gives rows. */
  default boolean returnsRows() {
    return this instanceof Query
        || this instanceof Returning
        || (this instanceof With with && with.write.returnsRows());
  }

  /** A statement that changes one table. */
  sealed interface Write extends StatementNode {
    TargetName target();

    @Override
    Write map(SqlShuttle change);
  }

  /** A write with a clause around it. */
  sealed interface Wrapper extends Write {
    Write write();

    @Override
    default TargetName target() {
      return write().target();
    }
  }

  /** The table that a write names. */
  record TargetName(SqlIdentifier table, @Nullable SqlIdentifier alias) {}

  /** The SET clause of an UPDATE. A column may be a list of them, whose value is then a row. */
  record Assignments(SqlNodeList columns, SqlNodeList values) {
    public Assignments map(SqlShuttle change) {
      return new Assignments(columns, changed(values, change));
    }
  }

  record Query(SqlNode query) implements StatementNode {
    @Override
    public Query map(SqlShuttle change) {
      return new Query(changed(query, change));
    }
  }

  record Explain(StatementNode statement) implements StatementNode {
    @Override
    public Explain map(SqlShuttle change) {
      return new Explain(statement.map(change));
    }
  }

  /** INSERT, or with {@code upsert} one that replaces the members that exist. */
  record Insert(TargetName target, @Nullable SqlNodeList columns, SqlNode source, boolean upsert)
      implements Write {
    @Override
    public Insert map(SqlShuttle change) {
      return new Insert(target, columns, changed(source, change), upsert);
    }
  }

  /** ON CONFLICT DO UPDATE, or with no assignments DO NOTHING. */
  record OnConflict(Insert insert, @Nullable Assignments assignments, @Nullable SqlNode where)
      implements Wrapper {
    @Override
    public Write write() {
      return insert;
    }

    @Override
    public OnConflict map(SqlShuttle change) {
      return new OnConflict(
          insert.map(change),
          assignments == null ? null : assignments.map(change),
          changedIfAny(where, change));
    }
  }

  /** {@code rows} is a query with neither items nor the target: its FROM holds any other tables. */
  record Update(TargetName target, Assignments assignments, SqlNode rows) implements Write {
    @Override
    public Update map(SqlShuttle change) {
      return new Update(target, assignments.map(change), changed(rows, change));
    }
  }

  /** {@code rows} is as in an {@link Update}. */
  record Delete(TargetName target, SqlNode rows) implements Write {
    @Override
    public Delete map(SqlShuttle change) {
      return new Delete(target, changed(rows, change));
    }
  }

  record With(SqlNodeList ctes, Write write) implements Wrapper {
    @Override
    public With map(SqlShuttle change) {
      return new With(changed(ctes, change), write.map(change));
    }
  }

  /** {@code items} is a query with no FROM. */
  record Returning(Write write, SqlSelect items) implements Wrapper {
    @Override
    public Returning map(SqlShuttle change) {
      return new Returning(write.map(change), changed(items, change));
    }
  }

  record Merge(TargetName target, SqlNode source, SqlNode condition, List<When> clauses)
      implements Write {
    @Override
    public Merge map(SqlShuttle change) {
      return new Merge(
          target,
          changed(source, change),
          changed(condition, change),
          clauses.stream().map(clause -> clause.map(change)).toList());
    }
  }

  /** One WHEN clause of a MERGE. Only an INSERT is for rows that did not match. */
  sealed interface When {
    @Nullable SqlNode condition();

    When map(SqlShuttle change);

    record Update(@Nullable SqlNode condition, Assignments assignments) implements When {
      @Override
      public When map(SqlShuttle change) {
        return new When.Update(changedIfAny(condition, change), assignments.map(change));
      }
    }

    record Delete(@Nullable SqlNode condition) implements When {
      @Override
      public When map(SqlShuttle change) {
        return new When.Delete(changedIfAny(condition, change));
      }
    }

    record Insert(@Nullable SqlNode condition, @Nullable SqlNodeList columns, SqlCall row)
        implements When {
      @Override
      public When map(SqlShuttle change) {
        return new When.Insert(changedIfAny(condition, change), columns, changed(row, change));
      }
    }
  }

  record CreateTable(TargetName target, boolean ifNotExists) implements Write {
    @Override
    public CreateTable map(SqlShuttle change) {
      return this;
    }
  }

  /** A statement that changes the connection's views, and no data. */
  sealed interface ViewStatement extends StatementNode {
    SqlIdentifier name();

    /** CREATE VIEW. */
    record Create(
        SqlIdentifier name,
        @Nullable SqlNodeList columns,
        SqlNode query,
        boolean orReplace,
        boolean ifNotExists)
        implements ViewStatement {
      @Override
      public Create map(SqlShuttle change) {
        return new Create(name, columns, changed(query, change), orReplace, ifNotExists);
      }
    }

    /** DROP VIEW. */
    record Drop(SqlIdentifier name, boolean ifExists, boolean cascade) implements ViewStatement {
      @Override
      public Drop map(SqlShuttle change) {
        return this;
      }
    }
  }

  record CreateTableAs(Insert write, boolean ifNotExists) implements Wrapper {
    @Override
    public CreateTableAs map(SqlShuttle change) {
      return new CreateTableAs(write.map(change), ifNotExists);
    }
  }

  record RenameTable(TargetName target, TargetName newName, boolean ifExists) implements Write {
    @Override
    public RenameTable map(SqlShuttle change) {
      return this;
    }
  }

  /** DROP TABLE or TRUNCATE. */
  record DropTable(TargetName target, boolean ifExists) implements Write {
    @Override
    public DropTable map(SqlShuttle change) {
      return this;
    }
  }

  @SuppressWarnings("unchecked") // A shuttle leaves a list a list, and a row a call.
  private static <T extends SqlNode> T changed(T node, SqlShuttle change) {
    return (T) requireNonNull(node.accept(change));
  }

  private static <T extends SqlNode> @Nullable T changedIfAny(@Nullable T node, SqlShuttle change) {
    return node == null ? null : changed(node, change);
  }
}
