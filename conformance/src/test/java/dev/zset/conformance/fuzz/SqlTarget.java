package dev.zset.conformance.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.sql.internal.parse.Slot;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.text.Text;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The SQL parser and literal lifter throw only SqlFailure, and keep each parameter exactly once.
 */
public final class SqlTarget {
  private SqlTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    ParsedStatement lifted;
    try {
      lifted = ParsedStatement.of(Text.decode(input), new Cancellation());
    } catch (SqlFailure e) {
      assertThat(e.state()).isNotEqualTo(SqlState.INTERNAL);
      return;
    }
    for (ParsedStatement statement : List.of(lifted, lifted.asWritten(new Cancellation()))) {
      assertThat(statement.slots().stream().flatMap(SqlTarget::ordinals).sorted().toList())
          .isEqualTo(IntStream.range(0, statement.parameterCount()).boxed().toList());

      assertThat(statement.failureAt(SqlState.SYNTAX, "Unexpected", 1 + input.length / 2))
          .hasMessageContaining(" at line ");
    }
  }

  private static Stream<Integer> ordinals(Slot slot) {
    if (slot instanceof Slot.InList list) {
      return list.items().stream().flatMap(SqlTarget::ordinals);
    }
    return slot instanceof Slot.Argument argument ? Stream.of(argument.ordinal()) : Stream.empty();
  }
}
