package dev.zset.sql.internal;

import dev.zset.engine.internal.store.Cancellation;
import dev.zset.engine.internal.store.SetSummary;
import dev.zset.engine.internal.store.Store;
import dev.zset.engine.internal.text.Text;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlFunctionInfo;
import dev.zset.sql.internal.api.SqlOptions;
import dev.zset.sql.internal.api.SqlSession;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.sql.internal.frontend.FunctionList;
import dev.zset.sql.internal.frontend.Parser;
import dev.zset.sql.internal.text.StatementText;
import java.util.List;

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

  /** Returns how many members a set has. A key of another type counts as empty. */
  public long sizeOf(String key, Cancellation cancellation) {
    SetSummary summary = store.read(cancellation).summarize(List.of(Text.encode(key))).get(0);
    return summary == null ? 0 : summary.members();
  }
}
