package dev.zset.sql.internal.parse;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/** A parsed statement. Its queries and expressions are Calcite's nodes. */
public sealed interface StatementNode {
  /** Returns the statement with each of its queries and expressions changed. */
  StatementNode map(SqlShuttle change);

  /** A statement that changes one table. */
  sealed interface Write extends StatementNode {
    TargetName target();
  }

  /** The table that a write names. */
  record TargetName(SqlIdentifier table, @Nullable SqlIdentifier alias) {}

  /** The SET clause of an UPDATE. */
  record Assignments(SqlNodeList columns, SqlNodeList values) {
    Assignments map(SqlShuttle change) {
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

  record Update(TargetName target, Assignments assignments, @Nullable SqlNode where)
      implements Write {
    @Override
    public Update map(SqlShuttle change) {
      return new Update(target, assignments.map(change), changedIfAny(where, change));
    }
  }

  record Delete(TargetName target, @Nullable SqlNode where) implements Write {
    @Override
    public Delete map(SqlShuttle change) {
      return new Delete(target, changedIfAny(where, change));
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
