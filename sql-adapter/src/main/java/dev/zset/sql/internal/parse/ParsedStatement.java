package dev.zset.sql.internal.parse;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.Cancellation;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A statement whose syntax is right, with its literals and keys taken out. One thread uses it. */
public final class ParsedStatement {
  /** A name in the place of a table: its schema if one is given, and its number among the keys. */
  public record TableName(@Nullable String schema, int key) {}

  /** What all statements of one {@link Shape} have in common. */
  record Outline(
      String fingerprint,
      List<TableName> tables,
      int parameterCount,
      boolean explain,
      boolean write,
      boolean changesViews,
      boolean returnsRows,
      boolean rename,
      boolean lifted) {}

  private final String sql;
  private final Outline outline;
  private final List<Slot> slots;
  private final List<String> keys;
  private @Nullable StatementNode unusedTree;

  ParsedStatement(String sql, Outline outline, List<Slot> slots, List<String> keys) {
    this.sql = sql;
    this.outline = outline;
    this.slots = slots;
    this.keys = keys;
  }

  public static ParsedStatement of(String sql, Cancellation cancellation) {
    ParsedStatement known = Shape.recall(sql);
    return known != null ? known : parse(sql, true, cancellation);
  }

  /** Without {@code lift}, the only slots are the user's own parameters. */
  public static ParsedStatement parse(String sql, boolean lift, Cancellation cancellation) {
    return DeepStack.call(() -> from(Parser.parse(sql, cancellation), sql, lift));
  }

  private static ParsedStatement from(Parser.Parse parse, String sql, boolean lift) {
    TableNameFinder names = new TableNameFinder(parse.tree());
    Lifter lifter =
        lift
            ? new Lifter(parse.first(), LiteralFinder.in(parse.tree()), names.interchangeable())
            : new Lifter(parse.first(), Map.of(), Map.of());
    StatementNode lifted = parse.tree().map(lifter);
    StatementNode tree =
        lifted instanceof StatementNode.Explain explain ? explain.statement() : lifted;
    Outline outline =
        new Outline(
            lifter.fingerprint(),
            names.tables(),
            lifter.parameterCount(),
            lifted instanceof StatementNode.Explain,
            tree instanceof StatementNode.Write,
            tree instanceof StatementNode.ViewStatement,
            tree.returnsRows(),
            tree instanceof StatementNode.RenameTable,
            lift);
    ParsedStatement statement = new ParsedStatement(sql, outline, lifter.slots(), names.names());
    statement.unusedTree = tree;
    if (lift) {
      Shape.remember(sql, outline, statement, lifter.holes(), names.otherNames());
    }
    return statement;
  }

  /** Returns the same statement with its literals in place. */
  public ParsedStatement asWritten(Cancellation cancellation) {
    return parse(sql, false, cancellation);
  }

  /**
   * Returns the tree, without any EXPLAIN. It is new on each call, because validation changes it.
   */
  public StatementNode newTree(Cancellation cancellation) {
    StatementNode tree = unusedTree;
    unusedTree = null;
    return tree != null ? tree : parse(sql, outline.lifted, cancellation).newTree(cancellation);
  }

  /** Lets go of the tree, once a plan has been found that was made without it. */
  public void dropTree() {
    unusedTree = null;
  }

  /** Returns the tokens that are left once literals and interchangeable keys are taken out. */
  public String fingerprint() {
    return outline.fingerprint;
  }

  public List<Slot> slots() {
    return slots;
  }

  /** Returns the distinct names in the place of a table. Most are keys. */
  public List<String> keys() {
    return keys;
  }

  public List<TableName> tables() {
    return outline.tables;
  }

  public int parameterCount() {
    return outline.parameterCount;
  }

  public boolean isExplain() {
    return outline.explain;
  }

  /** Tells whether the statement, leaving EXPLAIN aside, changes data. */
  public boolean isWrite() {
    return outline.write;
  }

  /** Tells whether it is a CREATE VIEW or a DROP VIEW. */
  public boolean changesViews() {
    return outline.changesViews;
  }

  public boolean returnsRows() {
    return outline.returnsRows;
  }

  public boolean isRename() {
    return outline.rename;
  }

  /** Tells whether a node, given by its column, starts with a double quote. */
  public boolean isDoubleQuotedAt(int nodeColumn) {
    return sql.startsWith("\"", nodeColumn - 1);
  }

  /** Creates a failure at the user's own line and column, given the column of a node. */
  public SqlFailure failureAt(SqlState state, String message, int nodeColumn) {
    return Positions.failure(state, message, sql, Math.max(0, nodeColumn - 1));
  }
}
