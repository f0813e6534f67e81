package dev.zset.sql.internal.plan;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.function.LookupFunctions;
import dev.zset.sql.internal.catalog.table.Catalog;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.sql.internal.plan.optimize.Optimizer;
import dev.zset.sql.internal.plan.optimize.SubQuery;
import dev.zset.sql.internal.plan.physical.OperatorBuilder;
import dev.zset.sql.internal.validate.CalciteErrors;
import dev.zset.sql.internal.validate.QueryTranslator;
import dev.zset.sql.internal.validate.SlotTypes;
import dev.zset.store.internal.Cancellation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlNode;

/**
 * The planning of one statement, for one mix of bound types. It is dropped once the plan is made.
 */
public final class Compilation {
  private final ParsedStatement statement;
  private final SlotTypes slots;
  private final Catalog catalog;
  private final Cancellation cancellation;
  private final Optimizer optimizer;
  private boolean looksUp;
  private final Set<KeySlot> tables = new LinkedHashSet<>();
  private final List<Query> queries = new ArrayList<>();

  /**
   * A planned query: the statement itself, or the one that finds a write's rows. It is kept as
   * written and as optimized.
   */
  public record Query(
      RelNode written,
      RelNode rel,
      Operator operator,
      List<Column> columns,
      OperatorBuilder builder) {}

  public Compilation(
      ParsedStatement statement,
      SlotTypes slots,
      Catalog catalog,
      boolean pushDown,
      Cancellation cancellation) {
    this.cancellation = cancellation;
    this.statement = statement;
    this.slots = slots;
    this.catalog = catalog;
    this.optimizer = new Optimizer(pushDown, slots.size(), cancellation);
  }

  public Query compile(SqlNode query) {
    return compile(query, UnaryOperator.identity());
  }

  /** {@code extension} may add columns, which the rows then have after the query's own. */
  public Query compile(SqlNode query, UnaryOperator<RelNode> extension) {
    QueryTranslator.Translated translated =
        QueryTranslator.translate(query, statement, catalog, slots, cancellation);
    tables.addAll(translated.tables());
    looksUp |= statement.isWrite() && LookupFunctions.occurIn(translated.rel());
    RelNode written = extension.apply(translated.rel());
    RelNode rel = optimizer.optimize(written, !statement.isWrite());
    OperatorBuilder builder =
        new OperatorBuilder(
            rel.getCluster().getRexBuilder(),
            () -> optimizer.allocateSlots(1),
            statement.isWrite());
    Query compiled = new Query(written, rel, builder.build(rel), translated.columns(), builder);
    queries.add(compiled);
    return compiled;
  }

  /** Returns the keys that the statement reads as tables. */
  public List<KeySlot> tables() {
    return List.copyOf(tables);
  }

  /** Returns the queries compiled so far. A write of plain values has none. */
  public List<Query> queries() {
    return queries;
  }

  public List<SubQuery> subQueries() {
    return optimizer.subQueries();
  }

  /**
   * Tells whether an expression reads the store, so that a write cannot be made without reading.
   */
  public boolean hasReadingExpressions() {
    return looksUp || !subQueries().isEmpty();
  }

  public ParsedStatement statement() {
    return statement;
  }

  public SlotTypes slots() {
    return slots;
  }

  public Catalog catalog() {
    return catalog;
  }

  public SqlFailure failure(SqlNode node, SqlState state, String message) {
    return CalciteErrors.at(node, state, message, statement);
  }
}
