package dev.zset.sql.internal;

import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlFunctionInfo;
import dev.zset.sql.internal.api.SqlOptions;
import dev.zset.sql.internal.api.SqlSession;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.sql.internal.frontend.FunctionList;
import dev.zset.sql.internal.frontend.Parser;
import dev.zset.sql.internal.text.StatementText;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.SetSummary;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.text.Text;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** SQL on one store. */
public record Session(Store store, SqlOptions options) implements SqlSession {
  @Override
  public SqlStatement prepare(String sql, Schema defaultSchema) {
    StatementText text = StatementText.of(sql);
    Planner planner = new Planner(this, text, defaultSchema);
    return text.isExplain() ? new ExplainStatement(planner) : new PreparedSql(planner);
  }

  @Override
  public String nativeSql(String sql) {
    StatementText text = StatementText.of(sql).withLiterals();
    return (text.isExplain() ? "EXPLAIN " : "") + text.text();
  }

  @Override
  public List<String> reservedWords() {
    return Parser.reservedWords();
  }

  @Override
  public List<SqlFunctionInfo> functions() {
    return FunctionList.all();
  }

  public long sizeOf(String key, Cancellation cancellation) {
    return sizesOf(Set.of(key), cancellation).getOrDefault(key, 0L);
  }

  /** Returns how many members each key has, leaving out those that are not sorted sets. */
  Map<String, Long> sizesOf(Set<String> keys, Cancellation cancellation) {
    Iterator<@Nullable SetSummary> summaries =
        store.read(cancellation).summarize(keys.stream().map(Text::encode).toList()).iterator();
    Map<String, Long> sizes = new HashMap<>();
    for (String key : keys) {
      SetSummary summary = summaries.next();
      if (summary != null) {
        sizes.put(key, summary.members());
      }
    }
    return sizes;
  }
}
