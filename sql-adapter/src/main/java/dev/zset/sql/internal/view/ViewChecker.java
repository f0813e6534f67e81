package dev.zset.sql.internal.view;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.catalog.table.Catalog;
import dev.zset.sql.internal.catalog.table.TableKinds;
import dev.zset.sql.internal.execute.TableKey;
import dev.zset.sql.internal.parse.DeepStack;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.sql.internal.parse.StatementNode;
import dev.zset.sql.internal.validate.CalciteErrors;
import dev.zset.sql.internal.validate.QueryTranslator;
import dev.zset.sql.internal.validate.SlotTypes;
import dev.zset.sql.internal.value.SlotType;
import dev.zset.store.internal.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNodeList;

/**
 * Checks a CREATE VIEW against the other views, and finds its columns. It asks the store nothing.
 */
record ViewChecker(Map<String, View> others, TableKinds kinds, Cancellation cancellation) {
  /** {@code isVisible} says which of the other views its names may find. */
  View check(
      String name, ParsedStatement definition, Schema defaultSchema, Predicate<String> isVisible) {
    return DeepStack.call(() -> translate(name, definition, defaultSchema, isVisible));
  }

  private View translate(
      String name, ParsedStatement definition, Schema defaultSchema, Predicate<String> isVisible) {
    var create = (StatementNode.ViewStatement.Create) definition.newTree(cancellation);
    if (definition.parameterCount() > 0) {
      throw CalciteErrors.at(
          create.name(), SqlState.SYNTAX, "A view cannot have parameters", definition);
    }
    Set<String> named = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Catalog catalog =
        new ViewExpander(
                others,
                new Catalog(kinds, defaultSchema, List.of(), (kind, key) -> 0),
                cancellation)
            .catalog(
                defaultSchema,
                view -> isVisible.test(view) && (named.contains(view) || named.add(view)));
    QueryTranslator.Translated query;
    try {
      query =
          QueryTranslator.translate(
              create.query(), definition, catalog, new SlotTypes(new SlotType[0]), cancellation);
    } catch (RuntimeException | AssertionError e) {
      throw CalciteErrors.translate(e, definition, catalog);
    }
    List<String> names = columnNames(create, query.columns(), definition);
    List<TableColumn> columns = new ArrayList<>();
    for (Column column : query.columns()) {
      columns.add(
          new TableColumn(
              names.get(columns.size()),
              column.type(),
              ColumnRole.OTHER,
              column.nullable(),
              false,
              "",
              column.precision(),
              column.scale()));
    }
    RelDataType rowType =
        query
            .rel()
            .getCluster()
            .getTypeFactory()
            .createStructType(RelOptUtil.getFieldTypeList(query.rel().getRowType()), names);
    Set<String> keys = catalog.keys().stream().map(TableKey::name).collect(Collectors.toSet());
    return new View(name, definition, defaultSchema, named, keys, rowType, List.copyOf(columns));
  }

  /** As in PostgreSQL, a list of names may cover only the first columns. */
  private static List<String> columnNames(
      StatementNode.ViewStatement.Create create, List<Column> columns, ParsedStatement definition) {
    SqlNodeList list = create.columns();
    List<String> given = list == null ? List.of() : SqlIdentifier.simpleNames(list);
    if (given.size() > columns.size()) {
      throw CalciteErrors.at(
          create.name(),
          SqlState.SYNTAX,
          "The view names " + given.size() + " columns, but its query has " + columns.size(),
          definition);
    }
    List<String> names =
        Stream.concat(given.stream(), columns.stream().skip(given.size()).map(Column::label))
            .toList();
    Set<String> distinct = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (String name : names) {
      if (!distinct.add(name)) {
        throw CalciteErrors.at(
            create.name(),
            SqlState.SYNTAX,
            "The view has two columns named '" + name + "'; rename one with AS",
            definition);
      }
    }
    return names;
  }
}
