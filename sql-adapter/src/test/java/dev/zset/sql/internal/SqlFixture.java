package dev.zset.sql.internal;

import com.google.common.base.Splitter;
import dev.zset.engine.internal.embedded.Database;
import dev.zset.sql.internal.api.Execution;
import dev.zset.sql.internal.api.Rows;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlOptions;
import dev.zset.sql.internal.api.SqlSession;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** SQL on a fresh embedded store, with rows as text such as {@code ivy|90|5}. */
final class SqlFixture implements AutoCloseable {
  final CountingStore store = new CountingStore(Database.inMemory().connect());
  final List<String> warnings = new ArrayList<>();
  final SqlSession session;
  Cancellation cancellation = new Cancellation();

  SqlFixture() {
    this(SqlOptions.DEFAULT);
  }

  SqlFixture(SqlOptions options) {
    this(store -> SqlSessions.open(store, options));
  }

  SqlFixture(Function<Store, SqlSession> open) {
    session = open.apply(store);
  }

  void raw(String command) {
    store.execute(Splitter.on(' ').splitToStream(command).map(Text::encode).toList(), cancellation);
  }

  /** Adds {@code count} members named by {@link #member}, each scored by its number. */
  void fill(String key, int count, IntToDoubleFunction score) {
    List<ScoredMember> entries =
        IntStream.range(0, count)
            .mapToObj(i -> new ScoredMember(Text.encode(member(i)), score.applyAsDouble(i)))
            .toList();
    store.write(new Write.Put(Text.encode(key), entries), cancellation);
  }

  static String member(int number) {
    return "m" + Integer.toString(10_000_000 + number).substring(1);
  }

  SqlStatement prepare(String sql) {
    return session.prepare(sql, Schema.ZSETS, cancellation);
  }

  Execution execution() {
    return new Execution(cancellation, 0, 0, warnings::add);
  }

  List<String> query(String sql, Object... arguments) {
    store.reset();
    Rows rows = prepare(sql).query(Arrays.asList(arguments), execution());
    List<String> lines = new ArrayList<>();
    while (rows.next()) {
      lines.add(
          IntStream.range(0, rows.columns().size())
              .mapToObj(rows::get)
              .map(SqlFixture::show)
              .collect(Collectors.joining("|")));
    }
    return lines;
  }

  long update(String sql, Object... arguments) {
    store.reset();
    return prepare(sql).update(Arrays.asList(arguments), execution());
  }

  private static String show(Object value) {
    return value instanceof Double number ? Scores.format(number) : String.valueOf(value);
  }

  @Override
  public void close() {
    store.close();
  }
}
