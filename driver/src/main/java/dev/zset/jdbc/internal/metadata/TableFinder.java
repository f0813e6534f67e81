package dev.zset.jdbc.internal.metadata;

import dev.zset.jdbc.internal.session.Session;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.text.Text;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tables that match a metadata call's arguments. The keys are listed at most once for a
 * call, however many schemas show them.
 */
public final class TableFinder {
  private final Session session;
  private final int maxTables;
  private final Map<String, KeyLister> listers = new HashMap<>();
  private final Consumer<String> connectionWarnings;

  /** Creates one for a connection. A {@code maxTables} of zero is no limit. */
  public TableFinder(Session session, int maxTables, Consumer<String> warnings) {
    this.session = session;
    this.maxTables = maxTables;
    this.connectionWarnings = warnings;
  }

  /** There are no catalogs, so only "none" and "any" match. */
  static boolean matchesCatalog(@Nullable String catalog) {
    return NamePattern.of(catalog).matches("");
  }

  List<TableKind> kinds(Comparator<TableKind> order) throws SQLException {
    return session.call(() -> session.sql().tableKinds()).stream().sorted(order).toList();
  }

  /** Like {@link #find}, but never answers from an earlier listing. */
  List<Table> findAfresh(
      List<TableKind> kinds,
      @Nullable String catalog,
      @Nullable String schema,
      NamePattern name,
      Consumer<String> warnings)
      throws SQLException {
    return find(
        kinds,
        catalog,
        schema,
        name,
        (lister, view) -> lister.list(view, name, warnings.andThen(connectionWarnings)));
  }

  /** Returns the tables of the kinds, in that order and then by name. */
  List<Table> find(
      List<TableKind> kinds, @Nullable String catalog, @Nullable String schema, NamePattern name)
      throws SQLException {
    return find(
        kinds,
        catalog,
        schema,
        name,
        (lister, view) -> lister.listOrRecall(view, name, connectionWarnings));
  }

  private List<Table> find(
      List<TableKind> kinds,
      @Nullable String catalog,
      @Nullable String schema,
      NamePattern name,
      BiFunction<KeyLister, StoreView, List<String>> listing)
      throws SQLException {
    NamePattern schemas = NamePattern.ofLowerCase(schema);
    List<Table> tables = new ArrayList<>();
    Map<String, List<String>> keysByType = new HashMap<>();
    for (TableKind kind : kinds) {
      if (!matchesCatalog(catalog) || !schemas.matches(kind.schema().sqlName())) {
        continue;
      }
      String fixedName = kind.fixedName();
      if (fixedName == null) {
        List<String> keys = keysByType.get(kind.keyType());
        if (keys == null) {
          keys = read(view -> listing.apply(listerOf(kind.keyType()), view));
          keysByType.put(kind.keyType(), keys);
        }
        keys.forEach(key -> tables.add(new Table(kind, key)));
      } else if (name.matches(fixedName)) {
        tables.add(new Table(kind, fixedName));
      }
    }
    return tables;
  }

  /** Counts a table's rows, or returns null where that would mean listing the keys. */
  @Nullable Long countRows(Table table) throws SQLException {
    if (table.kind().fixedName() != null) {
      return null;
    }
    return read(view -> table.kind().countRows(view, List.of(Text.encode(table.name())))[0]);
  }

  private KeyLister listerOf(String type) {
    return listers.computeIfAbsent(
        type, unused -> new KeyLister(type, session.sqlOptions().keyPattern(), maxTables));
  }

  private <T> T read(Function<StoreView, T> reader) throws SQLException {
    Cancellation cancellation = new Cancellation();
    return session.call(cancellation, () -> reader.apply(session.sql().store().read(cancellation)));
  }
}
