package dev.zset.jdbc.internal.raw;

import dev.zset.jdbc.internal.value.TextConversions;
import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.Execution;
import dev.zset.sql.internal.api.Rows;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.command.CommandTable;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A Redis command behind the interface of SQL statements, so that the JDBC classes run both alike.
 * Unlike SQL, it can run as a query and as an update.
 */
public final class RawStatement implements SqlStatement {
  private static final byte[] UNKNOWN = {};

  private final Store store;
  private final List<byte @Nullable []> template;
  private final @Nullable Command known;
  private final int parameterCount;

  /** Takes the words of {@link RawParser#split}, where null stands for a parameter. */
  public RawStatement(Store store, List<byte @Nullable []> template) {
    this.store = store;
    this.template = template;
    this.known = CommandTable.find(Objects.requireNonNull(template.get(0)));
    this.parameterCount = Collections.frequency(template, null);
  }

  @Override
  public boolean isQuery() {
    return true;
  }

  @Override
  public int parameterCount() {
    return parameterCount;
  }

  @Override
  public List<Column> parameters(Cancellation cancellation) {
    return Collections.nCopies(parameterCount, Column.of("?", ColumnType.VARCHAR, false));
  }

  /** Is empty for a command that only the server knows, since then the reply decides. */
  @Override
  public List<Column> columns(Cancellation cancellation) {
    return known == null
        ? List.of()
        : ReplyRows.columnsOf(known.replyShape(bind(Collections.nCopies(parameterCount, UNKNOWN))));
  }

  @Override
  public Rows query(List<@Nullable Object> arguments, Execution execution) {
    List<byte[]> words = bind(arguments);
    Reply reply = store.execute(words, execution.cancellation());
    return known == null
        ? ReplyRows.of(null, reply, true)
        : ReplyRows.of(known.replyShape(words), reply, known.isWrite());
  }

  @Override
  public long update(List<@Nullable Object> arguments, Execution execution) {
    return countOf(store.execute(bind(arguments), execution.cancellation()));
  }

  @Override
  public List<Outcome<Long>> updateAll(List<List<@Nullable Object>> batch, Execution execution) {
    List<Outcome<List<byte[]>>> commands = new ArrayList<>(batch.size());
    for (List<@Nullable Object> arguments : batch) {
      commands.add(Outcome.of(() -> bind(arguments)));
    }
    return sendTogether(store, commands, execution);
  }

  /** Runs several statements that have no parameters, sharing round trips. */
  public static List<Outcome<Long>> updateEach(
      Store store, List<RawStatement> statements, Execution execution) {
    List<Outcome<List<byte[]>>> commands = new ArrayList<>(statements.size());
    for (RawStatement statement : statements) {
      commands.add(new Outcome.Success<>(statement.bind(List.of())));
    }
    return sendTogether(store, commands, execution);
  }

  /** Sends the commands that could be bound; the others keep their failure and their place. */
  private static List<Outcome<Long>> sendTogether(
      Store store, List<Outcome<List<byte[]>>> commands, Execution execution) {
    List<List<byte[]>> bound = new ArrayList<>(commands.size());
    for (Outcome<List<byte[]>> command : commands) {
      if (command instanceof Outcome.Success<List<byte[]>> words) {
        bound.add(words.value());
      }
    }
    Iterator<Outcome<Reply>> replies = store.executeAll(bound, execution.cancellation()).iterator();
    List<Outcome<Long>> counts = new ArrayList<>(commands.size());
    for (Outcome<List<byte[]>> command : commands) {
      Outcome<?> outcome = command instanceof Outcome.Failure ? command : replies.next();
      if (outcome instanceof Outcome.Success<?> success) {
        counts.add(new Outcome.Success<>(countOf((Reply) success.value())));
      } else {
        counts.add(new Outcome.Failure<>(((Outcome.Failure<?>) outcome).error()));
      }
    }
    return counts;
  }

  private static long countOf(Reply reply) {
    return reply instanceof Reply.Int count ? count.value() : 0;
  }

  private List<byte[]> bind(List<? extends @Nullable Object> arguments) {
    List<byte[]> words = new ArrayList<>(template.size());
    int used = 0;
    for (byte @Nullable [] word : template) {
      words.add(word != null ? word : wordOf(arguments.get(used), ++used));
    }
    return words;
  }

  private static byte[] wordOf(@Nullable Object argument, int number) {
    if (argument == null) {
      throw new SqlFailure(
          SqlState.NULL_VALUE, "Parameter " + number + " is NULL, which no Redis command takes");
    }
    return argument instanceof byte[] bytes ? bytes : Text.encode(TextConversions.of(argument));
  }
}
