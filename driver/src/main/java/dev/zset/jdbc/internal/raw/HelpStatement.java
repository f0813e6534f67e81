package dev.zset.jdbc.internal.raw;

import dev.zset.jdbc.internal.result.ListedRows;
import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.Execution;
import dev.zset.sql.internal.api.Rows;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.command.CommandHelp;
import dev.zset.store.internal.command.CommandTable;
import dev.zset.store.internal.text.Words;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code HELP [command]}, which the driver answers itself, as redis-cli does. */
public final class HelpStatement implements SqlStatement {
  private static final List<Column> COLUMNS =
      List.of(
          Column.of("command", ColumnType.VARCHAR, false),
          Column.of("syntax", ColumnType.VARCHAR, false),
          Column.of("summary", ColumnType.VARCHAR, false));

  private final List<Command> commands;

  /** Takes the words of {@link RawParser#split}. */
  public HelpStatement(List<byte @Nullable []> words) {
    byte[] name = words.get(words.size() - 1);
    if (words.size() > 2 || name == null) {
      throw new SqlFailure(SqlState.SYNTAX, "HELP takes the name of one command, or nothing");
    }
    commands =
        words.size() == 1
            ? CommandTable.all()
            : Stream.ofNullable(CommandTable.find(name)).toList();
  }

  public static boolean isHelp(List<byte @Nullable []> words) {
    byte[] first = words.get(0);
    return first != null && Words.is(first, "HELP");
  }

  @Override
  public boolean isQuery() {
    return true;
  }

  @Override
  public int parameterCount() {
    return 0;
  }

  @Override
  public List<Column> parameters(Cancellation cancellation) {
    return List.of();
  }

  @Override
  public List<Column> columns(Cancellation cancellation) {
    return COLUMNS;
  }

  @Override
  public Rows query(List<@Nullable Object> arguments, Execution execution) {
    return new ListedRows(COLUMNS, commands.stream().map(HelpStatement::row).iterator());
  }

  private static @Nullable Object[] row(Command command) {
    CommandHelp help = CommandHelp.of(command);
    return new Object[] {command.name(), help.syntax(), help.summary()};
  }

  @Override
  public long update(List<@Nullable Object> arguments, Execution execution) {
    throw notAnUpdate();
  }

  @Override
  public List<Outcome<Long>> updateAll(List<List<@Nullable Object>> batch, Execution execution) {
    throw notAnUpdate();
  }

  private static SqlFailure notAnUpdate() {
    return new SqlFailure(SqlState.SYNTAX, "HELP returns rows, so run it as a query");
  }
}
