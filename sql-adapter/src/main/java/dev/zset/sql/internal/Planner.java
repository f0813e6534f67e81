package dev.zset.sql.internal;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.catalog.table.Catalog;
import dev.zset.sql.internal.execute.TableKey;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.parse.DeepStack;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.sql.internal.parse.StatementNode;
import dev.zset.sql.internal.plan.Compilation;
import dev.zset.sql.internal.plan.write.WritePlanner;
import dev.zset.sql.internal.validate.CalciteErrors;
import dev.zset.sql.internal.validate.SlotTypes;
import dev.zset.sql.internal.validate.TableNames;
import dev.zset.sql.internal.view.ViewExpander;
import dev.zset.store.internal.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds or makes the plans of one prepared statement. */
final class Planner {
  private final DefaultSqlSession session;
  private final ParsedStatement statement;
  private final Schema defaultSchema;
  private final List<TableKey> keys;
  private PlanCache.Plans plans;
  private int viewsVersion;

  /** A plan, with the planning state that EXPLAIN and metadata are read from. */
  record Planned(Plan plan, Compilation compilation) {}

  /** What a statement takes and returns, before any value is bound. */
  record Description(List<Column> parameters, List<Column> columns) {}

  Planner(DefaultSqlSession session, ParsedStatement statement, Schema defaultSchema) {
    this.session = session;
    this.statement = statement;
    this.defaultSchema = defaultSchema;
    this.keys = new ArrayList<>(statement.keys().size());
    statement.keys().forEach(key -> keys.add(TableKey.of(key)));
    this.plans = findPlans();
  }

  private PlanCache.Plans findPlans() {
    viewsVersion = session.views().version();
    PlanCache.Key key =
        new PlanCache.Key(
            cacheText(), defaultSchema, session.options().pushDown(), session.kinds());
    PlanCache.Plans known = PlanCache.find(key);
    return known == null ? PlanCache.add(key) : known;
  }

  /**
   * Only a key is interchangeable with another: {@code sys.keys} is not with {@code sys.entries}.
   */
  private String cacheText() {
    String text = statement.fingerprint();
    for (ParsedStatement.TableName table : statement.tables()) {
      String name = statement.keys().get(table.key());
      Schema schema = table.schema() == null ? defaultSchema : session.schemaNamed(table.schema());
      if (schema == null
          || !session.kinds().holdsKeys(schema)
          || TableNames.isSpecial(name, session.kinds())) {
        text += "\n" + table.key() + "=" + name;
      }
    }
    String ofViews = session.views().cacheText(statement);
    return ofViews.isEmpty() ? text : text + ofViews;
  }

  DefaultSqlSession session() {
    return session;
  }

  ParsedStatement statement() {
    return statement;
  }

  /** Returns the statement's own keys. */
  List<TableKey> keys() {
    return keys;
  }

  /** Returns a plan that suits the values, and converts them to what it reads. */
  Plan planFor(Bindings bindings, Cancellation cancellation) {
    if (viewsVersion != session.views().version()) {
      plans = findPlans();
    }
    Plan plan =
        plans.find(
            bindings.types,
            known -> session.sizesOf(known.sizes().keySet(), known.keysFor(keys), cancellation));
    if (plan == null) {
      plan = planAnew(bindings, cancellation).plan();
      plans.add(plan);
    } else {
      statement.dropTree();
      plan.signature().convert(bindings.values);
    }
    return plan;
  }

  /** Makes a plan for the values, and converts them to what it reads. */
  Planned planAnew(Bindings bindings, Cancellation cancellation) {
    Planned planned =
        DeepStack.call(
            () ->
                compile(
                    statement,
                    new SlotTypes(bindings.types),
                    (kind, key) -> session.sizeOf(kind, key, cancellation),
                    cancellation));
    planned.plan.signature().convert(bindings.values);
    return planned;
  }

  Description describe(Cancellation cancellation) {
    Planned planned =
        DeepStack.call(() -> compileUnbound(statement.asWritten(cancellation), cancellation));
    List<Column> parameters =
        IntStream.range(0, statement.parameterCount())
            .mapToObj(
                slot ->
                    Column.of(
                        "?" + (slot + 1), planned.compilation().slots().describedType(slot), true))
            .toList();
    return new Description(parameters, planned.plan().columns());
  }

  /** Where a parameter's context does not give its type, tries guesses until one validates. */
  private Planned compileUnbound(ParsedStatement written, Cancellation cancellation) {
    SqlFailure first = null;
    for (SlotTypes guess : SlotTypes.guesses(written.slots().size())) {
      try {
        return compile(written, guess, (kind, key) -> 0, cancellation);
      } catch (SqlFailure e) {
        first = first == null ? e : first;
      }
    }
    throw requireNonNull(first);
  }

  private Planned compile(
      ParsedStatement parsed,
      SlotTypes types,
      ToLongBiFunction<TableKind, String> sizes,
      Cancellation cancellation) {
    ViewExpander views =
        session
            .views()
            .expander(
                new Catalog(session.kinds(), defaultSchema, parsed.keys(), sizes), cancellation);
    Catalog catalog = views.catalog();
    Compilation compilation =
        new Compilation(parsed, types, catalog, session.options().pushDown(), cancellation);
    try {
      StatementNode tree = parsed.newTree(cancellation);
      if (tree instanceof StatementNode.Write node) {
        session.views().checkTarget(node, parsed);
      }
      WritePlan write =
          tree instanceof StatementNode.Write node ? WritePlanner.plan(node, compilation) : null;
      Compilation.Query query =
          tree instanceof StatementNode.Query node ? compilation.compile(node.query()) : null;
      return new Planned(
          new Plan(
              query == null ? null : query.operator(),
              write,
              query != null
                  ? query.columns()
                  : write == null || write.returned() == null
                      ? List.of()
                      : write.returned().columns(),
              types.signature(),
              Stream.concat(compilation.tables().stream(), views.tables().stream())
                  .distinct()
                  .toList(),
              catalog.keys(),
              catalog.sizesAsked()),
          compilation);
    } catch (RuntimeException | AssertionError e) {
      throw CalciteErrors.translate(e, parsed, catalog);
    }
  }
}
