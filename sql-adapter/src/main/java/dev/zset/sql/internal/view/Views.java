package dev.zset.sql.internal.view;

import com.google.common.collect.Iterables;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.catalog.table.Catalog;
import dev.zset.sql.internal.catalog.table.TableKinds;
import dev.zset.sql.internal.execute.TableKey;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.sql.internal.parse.Scripts;
import dev.zset.sql.internal.parse.StatementNode;
import dev.zset.sql.internal.validate.CalciteErrors;
import dev.zset.store.internal.Cancellation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.util.Util;

/**
 * One connection's views. A change builds a new map and then swaps it in, so one that fails leaves
 * no trace. Names ignore letter case, and no view reads itself, however indirectly.
 */
public final class Views {
  private final TableKinds kinds;
  private NavigableMap<String, View> views = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private int version;

  public Views(TableKinds kinds) {
    this.kinds = kinds;
  }

  /** Rises with each change, so that a prepared statement can tell that its plans are stale. */
  public int version() {
    return version;
  }

  public List<TableKind> all() {
    return List.copyOf(views.values());
  }

  public ViewExpander expander(Catalog catalog, Cancellation cancellation) {
    return new ViewExpander(views, catalog, cancellation);
  }

  /**
   * Spells all that a statement's plan takes from the views, for the key of the plan cache.
   * Connections whose views are the same share plans, and no others do.
   */
  public String cacheText(ParsedStatement statement) {
    if (views.isEmpty()) {
      return "";
    }
    Map<String, View> read = new TreeMap<>();
    statement.keys().forEach(name -> collect(name, views, read));
    StringBuilder text = new StringBuilder();
    for (View view : read.values()) {
      for (String part :
          Iterables.concat(
              List.of(view.defaultSchema().sqlName(), view.definition().fingerprint()),
              view.views())) {
        text.append('\n').append(part.length()).append(':').append(part);
      }
    }
    // A key that a view reads too shares its number, so no other key can stand in for it.
    for (int i = 0; i < statement.keys().size(); i++) {
      String name = statement.keys().get(i);
      if (views.containsKey(name)
          || read.values().stream()
              .anyMatch(view -> view.keys().contains(TableKey.of(name).name()))) {
        text.append('\n').append(i).append('=').append(name.length()).append(':').append(name);
      }
    }
    return text.toString();
  }

  /** Adds the view of a name, if there is one, and all that it reads. */
  private static void collect(String name, Map<String, View> all, Map<String, View> found) {
    View view = all.get(name);
    if (view != null && found.put(view.name(), view) == null) {
      view.views().forEach(inner -> collect(inner, all, found));
    }
  }

  /** Refuses a write to a view, which would otherwise go to the key that it hides. */
  public void checkTarget(StatementNode.Write write, ParsedStatement statement) {
    checkName(
        write.target().table(),
        write instanceof StatementNode.CreateTable || write instanceof StatementNode.CreateTableAs,
        statement);
    if (write instanceof StatementNode.RenameTable rename) {
      checkName(rename.newName().table(), true, statement);
    }
  }

  private void checkName(SqlIdentifier table, boolean isNew, ParsedStatement statement) {
    if (table.isSimple() ? views.containsKey(table.getSimple()) : isInViews(table)) {
      String name = Util.last(table.names);
      throw isNew
          ? CalciteErrors.at(
              table, SqlState.TABLE_EXISTS, "\"" + name + "\" names a view", statement)
          : CalciteErrors.at(
              table,
              SqlState.READ_ONLY,
              "\""
                  + name
                  + "\" names a view, which is read-only. DROP VIEW removes it, and zsets.\""
                  + name
                  + "\" is the key",
              statement);
    }
  }

  private static boolean isInViews(SqlIdentifier name) {
    return name.names.size() == 2 && name.names.get(0).equalsIgnoreCase(Schema.VIEWS.sqlName());
  }

  /** Runs the statements of a views file. */
  public void load(String script, Cancellation cancellation) {
    for (String sql : Scripts.split(script)) {
      ParsedStatement statement = ParsedStatement.parse(sql, false, cancellation);
      if (statement.isExplain()
          || !(statement.newTree(cancellation) instanceof StatementNode.ViewStatement.Create)) {
        throw statement.failureAt(
            SqlState.SYNTAX,
            "Expected CREATE VIEW",
            sql.length() - sql.stripLeading().length() + 1);
      }
      change(statement, Schema.ZSETS, cancellation);
    }
  }

  /** Runs a CREATE VIEW or a DROP VIEW whose literals are in place. */
  public void change(ParsedStatement statement, Schema defaultSchema, Cancellation cancellation) {
    var node = (StatementNode.ViewStatement) statement.newTree(cancellation);
    if (!node.name().isSimple() && !isInViews(node.name())) {
      throw CalciteErrors.at(
          node.name(), SqlState.SYNTAX, "A view belongs to the schema views", statement);
    }
    String name = Util.last(node.name().names);
    NavigableMap<String, View> changed = new TreeMap<>(views);
    if (node instanceof StatementNode.ViewStatement.Drop drop) {
      drop(drop, name, changed, statement);
    } else if (node instanceof StatementNode.ViewStatement.Create create
        && (create.orReplace() || !views.containsKey(name))) {
      create(name, statement, defaultSchema, changed, cancellation, node.name());
    } else if (!((StatementNode.ViewStatement.Create) node).ifNotExists()) {
      throw CalciteErrors.at(
          node.name(), SqlState.TABLE_EXISTS, "View \"" + name + "\" already exists", statement);
    }
    views = changed;
    version++;
  }

  private void drop(
      StatementNode.ViewStatement.Drop drop,
      String name,
      Map<String, View> changed,
      ParsedStatement statement) {
    if (changed.remove(name) == null && !drop.ifExists()) {
      throw CalciteErrors.at(
          drop.name(), SqlState.NO_SUCH_TABLE, "View \"" + name + "\" not found", statement);
    }
    for (View reader : readersOf(name)) {
      if (!drop.cascade()) {
        throw CalciteErrors.at(
            drop.name(),
            SqlState.SYNTAX,
            "View \"" + reader.name() + "\" reads \"" + name + "\"; drop it first, or add CASCADE",
            statement);
      }
      changed.remove(reader.name());
    }
  }

  /** Within its own query, a view's name means the key. */
  private void create(
      String name,
      ParsedStatement statement,
      Schema defaultSchema,
      Map<String, View> changed,
      Cancellation cancellation,
      SqlNode place) {
    ViewChecker checker = new ViewChecker(changed, kinds, cancellation);
    View view =
        checker.check(name, statement, defaultSchema, other -> !other.equalsIgnoreCase(name));
    List<View> readers = readersOf(name);
    for (View reader : readers) {
      if (view.views().contains(reader.name())) {
        throw CalciteErrors.at(
            place,
            SqlState.SYNTAX,
            "The view would read itself, through \"" + reader.name() + "\"",
            statement);
      }
    }
    changed.remove(name);
    changed.put(name, view);
    for (View reader : readers) {
      try {
        changed.put(
            reader.name(),
            checker.check(
                reader.name(),
                reader.definition(),
                reader.defaultSchema(),
                reader.views()::contains));
      } catch (SqlFailure e) {
        throw new SqlFailure(
            e.state(),
            "This would break the view \""
                + reader.name()
                + "\", which reads it: "
                + e.getMessage(),
            e);
      }
    }
  }

  /** Returns the views that read one, each after the views that it reads. */
  private List<View> readersOf(String name) {
    View read = views.get(name);
    if (read == null) {
      return List.of();
    }
    Map<Integer, List<View>> byReach = new TreeMap<>();
    for (View view : views.values()) {
      Map<String, View> reached = new HashMap<>();
      view.views().forEach(inner -> collect(inner, views, reached));
      if (reached.containsKey(read.name())) {
        byReach.computeIfAbsent(reached.size(), unused -> new ArrayList<>()).add(view);
      }
    }
    return byReach.values().stream().flatMap(List::stream).toList();
  }
}
