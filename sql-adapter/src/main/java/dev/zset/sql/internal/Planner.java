package dev.zset.sql.internal;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.catalog.table.Catalog;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.parse.Slot;
import dev.zset.sql.internal.parse.StatementText;
import dev.zset.sql.internal.plan.Compilation;
import dev.zset.sql.internal.plan.write.WritePlanner;
import dev.zset.sql.internal.validate.CalciteErrors;
import dev.zset.sql.internal.validate.Parser;
import dev.zset.sql.internal.validate.SlotTypes;
import dev.zset.store.internal.Cancellation;
import java.util.List;
import java.util.function.ToLongBiFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** Finds or makes the plans of one prepared statement. */
final class Planner {
  private final DefaultSqlSession session;
  private final StatementText text;
  private final Schema defaultSchema;
  private final PlanCache.Plans plans;
  private @Nullable SqlNode unusedTree;

  /** A plan, with the planning state that EXPLAIN and metadata are read from. */
  record Planned(Plan plan, Compilation compilation) {}

  /** What a statement takes and returns, before any value is bound. */
  record Description(List<Column> parameters, List<Column> columns) {}

  Planner(DefaultSqlSession session, StatementText text, Schema defaultSchema) {
    this.session = session;
    this.text = text;
    this.defaultSchema = defaultSchema;
    PlanCache.Key key = new PlanCache.Key(text.text(), defaultSchema, session.options().pushDown());
    PlanCache.Plans known = PlanCache.find(key);
    if (known == null) {
      unusedTree = Parser.parse(text);
      known = PlanCache.add(key);
    }
    this.plans = known;
  }

  DefaultSqlSession session() {
    return session;
  }

  StatementText text() {
    return text;
  }

  Plan planFor(Bindings bindings, Cancellation cancellation) {
    Plan plan =
        plans.find(
            bindings.types,
            known -> session.sizesOf(known.sizes().keySet(), known.keys(), cancellation));
    if (plan == null) {
      plan = planAnew(bindings, cancellation).plan();
      plans.add(bindings.types, plan);
    }
    return plan;
  }

  Planned planAnew(Bindings bindings, Cancellation cancellation) {
    SqlNode tree = unusedTree == null ? Parser.parse(text) : unusedTree;
    unusedTree = null;
    return compile(
        text,
        tree,
        new SlotTypes(bindings.types),
        (kind, key) -> session.sizeOf(kind, key, cancellation));
  }

  Description describe() {
    StatementText plain = text.withLiterals();
    Planned planned = compileUnbound(plain);
    Column[] parameters = new Column[plain.slots().size()];
    for (int slot = 0; slot < parameters.length; slot++) {
      int ordinal = ((Slot.Argument) plain.slots().get(slot)).ordinal();
      parameters[ordinal] =
          Column.of("?" + (ordinal + 1), planned.compilation().slots().describedType(slot), true);
    }
    return new Description(List.of(parameters), planned.plan().columns());
  }

  /** Where a parameter's context does not give its type, tries guesses until one validates. */
  private Planned compileUnbound(StatementText statement) {
    SqlFailure first = null;
    for (SlotTypes guess : SlotTypes.guesses(statement.slots().size())) {
      try {
        return compile(statement, Parser.parse(statement), guess, (kind, key) -> 0);
      } catch (SqlFailure e) {
        first = first == null ? e : first;
      }
    }
    throw requireNonNull(first);
  }

  private Planned compile(
      StatementText statement,
      SqlNode tree,
      SlotTypes types,
      ToLongBiFunction<TableKind, String> sizes) {
    Catalog catalog = new Catalog(session.kinds(), defaultSchema, sizes);
    Compilation compilation =
        new Compilation(statement, types, catalog, session.options().pushDown());
    try {
      if (statement.isWrite()) {
        WritePlan write = WritePlanner.plan(tree, compilation);
        return new Planned(
            new Plan(
                null, write, List.of(), compilation.tables(), catalog.keys(), catalog.sizesAsked()),
            compilation);
      }
      if (!tree.isA(SqlKind.QUERY)) {
        throw compilation.failure(
            tree,
            SqlState.UNSUPPORTED,
            "This kind of statement is not supported; for transactions and metadata, use the JDBC connection's methods");
      }
      Compilation.Query query = compilation.compile(tree);
      return new Planned(
          new Plan(
              query.operator(),
              null,
              query.columns(),
              compilation.tables(),
              catalog.keys(),
              catalog.sizesAsked()),
          compilation);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      throw CalciteErrors.translate(e, statement);
    }
  }
}
