package dev.zset.sql.internal;

import dev.zset.sql.internal.api.Execution;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.TableKey;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.sql.internal.parse.StatementNode;
import dev.zset.sql.internal.plan.write.WritePlanner;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.text.Text;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** ALTER TABLE ... RENAME TO, which is RENAMENX. It changes no row, so it has no plan. */
final class RenameStatement implements DefinitionStatement {
  private final DefaultSqlSession session;
  private final ParsedStatement statement;
  private final StatementNode.RenameTable rename;
  private final boolean ifExists;
  private final TableKind kind;
  private final List<TableKey> keys;

  RenameStatement(DefaultSqlSession session, ParsedStatement statement, Schema defaultSchema) {
    this.statement = statement;
    this.rename = (StatementNode.RenameTable) statement.newTree(new Cancellation());
    this.session = session;
    this.ifExists = rename.ifExists();
    this.kind =
        WritePlanner.writableKind(rename.target(), statement, session.kinds(), defaultSchema);
    WritePlanner.writableKind(rename.newName(), statement, session.kinds(), kind.schema());
    this.keys =
        Stream.of(rename.target(), rename.newName())
            .map(name -> TableKey.of(Util.last(name.table().names)))
            .toList();
  }

  @Override
  public long update(List<@Nullable Object> arguments, Execution execution) {
    session.views().checkTarget(rename, statement);
    Cancellation cancellation = execution.cancellation();
    try (Run run =
        new Run(
            session.store().read(cancellation),
            new Object[0],
            keys,
            execution,
            session.options())) {
      if (!KeyChecks.exists(new KeySlot(kind, 0), run)) {
        if (ifExists) {
          return 0;
        }
        throw new SqlFailure(
            SqlState.NO_SUCH_TABLE,
            "Table \"" + keys.get(0).name() + "\" not found: there is no such key");
      }
    }
    if (rename(cancellation) instanceof Reply.Int count && count.value() == 0) {
      throw keys.get(1).alreadyExists();
    }
    return 0;
  }

  private Reply rename(Cancellation cancellation) {
    try {
      return session
          .store()
          .execute(
              List.of(Text.encode("RENAMENX"), keys.get(0).bytes(), keys.get(1).bytes()),
              cancellation);
    } catch (StoreException e) {
      if (String.valueOf(e.getMessage()).startsWith("CROSSSLOT")) {
        throw new SqlFailure(
            SqlState.UNSUPPORTED,
            "A cluster renames a key only within its slot; give both names one {tag}, or use CREATE TABLE AS and DROP TABLE",
            e);
      }
      throw e;
    }
  }
}
