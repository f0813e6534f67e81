package dev.zset.sql.internal;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlFunctionInfo;
import dev.zset.sql.internal.api.SqlOptions;
import dev.zset.sql.internal.api.SqlSession;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.catalog.function.FunctionTable;
import dev.zset.sql.internal.catalog.table.ScannableKind;
import dev.zset.sql.internal.catalog.table.TableKinds;
import dev.zset.sql.internal.execute.TableKey;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.sql.internal.parse.Parser;
import dev.zset.sql.internal.view.Views;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** SQL on one store. */
public record DefaultSqlSession(Store store, SqlOptions options, TableKinds kinds, Views views)
    implements SqlSession {
  public DefaultSqlSession(Store store, SqlOptions options, TableKinds kinds) {
    this(store, options, kinds, new Views(kinds));
  }

  @Override
  public SqlStatement prepare(String sql, Schema defaultSchema, Cancellation cancellation) {
    return prepare(ParsedStatement.of(sql, cancellation), defaultSchema);
  }

  SqlStatement prepare(ParsedStatement statement, Schema defaultSchema) {
    if (statement.changesViews()) {
      if (statement.isExplain()) {
        throw new SqlFailure(
            SqlState.UNSUPPORTED, "Creating or dropping a view has no plan; EXPLAIN a query of it");
      }
      return new ViewChange(views, statement, defaultSchema);
    }
    if (statement.isWrite() && options.decodes()) {
      // A write would have to guess which of a text's spellings the other clients expect.
      throw new SqlFailure(SqlState.READ_ONLY, "SQL is read-only on a connection with a codec");
    }
    if (statement.isRename() && !statement.isExplain()) {
      return new RenameStatement(this, statement, defaultSchema);
    }
    Planner planner = new Planner(this, statement, defaultSchema);
    return statement.isExplain() ? new ExplainStatement(planner) : new PreparedSql(planner);
  }

  @Override
  public List<String> reservedWords() {
    return Parser.reservedWords();
  }

  @Override
  public List<SqlFunctionInfo> functions() {
    return FunctionTable.describe();
  }

  @Override
  public List<TableKind> tableKinds() {
    Stream<ScannableKind> listed =
        kinds.all().stream()
            .filter(kind -> !kind.schema().equals(Schema.INFORMATION))
            .filter(
                kind -> kind.fixedName() != null || options.listedTypes().contains(kind.keyType()));
    return Stream.<TableKind>concat(listed, views.all().stream()).toList();
  }

  @Override
  public void loadViews(String script, Cancellation cancellation) {
    views.load(script, cancellation);
  }

  @Override
  public @Nullable Schema schemaNamed(String name) {
    return name.equalsIgnoreCase(Schema.VIEWS.sqlName()) ? Schema.VIEWS : kinds.schemaNamed(name);
  }

  public long sizeOf(TableKind kind, String key, Cancellation cancellation) {
    return kind.countRows(store.read(cancellation), List.of(TableKey.of(key).bytes()))[0];
  }

  /** Counts the rows of some tables, with one request for each type of key. */
  Map<KeySlot, Long> sizesOf(Set<KeySlot> tables, List<TableKey> keys, Cancellation cancellation) {
    StoreView view = store.read(cancellation);
    Map<KeySlot, Long> sizes = new HashMap<>();
    for (List<KeySlot> alike :
        tables.stream().collect(Collectors.groupingBy(table -> table.kind().keyType())).values()) {
      long[] counts =
          alike
              .get(0)
              .kind()
              .countRows(view, Lists.transform(alike, table -> keys.get(table.number()).bytes()));
      for (int i = 0; i < counts.length; i++) {
        sizes.put(alike.get(i), counts[i]);
      }
    }
    return sizes;
  }
}
