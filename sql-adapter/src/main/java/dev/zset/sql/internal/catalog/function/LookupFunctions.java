package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;

import dev.zset.sql.internal.execute.lookup.LookupCommand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.jspecify.annotations.Nullable;

/** The functions that read a value from another key. */
public final class LookupFunctions {
  private static final Map<String, LookupCommand> BY_NAME =
      Arrays.stream(LookupCommand.values())
          .collect(Collectors.toMap(LookupCommand::name, command -> command));

  private LookupFunctions() {}

  static List<FunctionDefinition> rows() {
    return List.of(
        row("HGET(key, field)", "A field of a hash", ValueType.TEXT).nulls(Overload.Nulls.POSSIBLE),
        row("GET(key)", "A string", ValueType.TEXT).nulls(Overload.Nulls.POSSIBLE),
        row("SISMEMBER(key, member)", "Whether a plain set has the member", ValueType.BOOLEAN),
        row("ZSCORE(key, member)", "A member's score in a sorted set", ValueType.DOUBLE)
            .nulls(Overload.Nulls.POSSIBLE),
        row("ZRANK(key, member)", "A member's rank from 0, lowest score first", ValueType.BIGINT)
            .nulls(Overload.Nulls.POSSIBLE),
        row(
                "ZREVRANK(key, member)",
                "A member's rank from 0, highest score first",
                ValueType.BIGINT)
            .nulls(Overload.Nulls.POSSIBLE));
  }

  private static FunctionDefinition row(String syntax, String summary, ValueType<?> result) {
    FunctionDefinition row = define(syntax, summary);
    LookupCommand command = LookupCommand.valueOf(row.name());
    return row.of(
        Collections.nCopies(command == LookupCommand.GET ? 1 : 2, ValueType.TEXT),
        result,
        (call, arguments) -> Strict.inRun(arguments, command::call));
  }

  /** Returns the command that a call runs, or null if it is no look-up. */
  public static @Nullable LookupCommand commandOf(RexCall call) {
    return call.getOperator() instanceof ScalarOperator
        ? BY_NAME.get(call.getOperator().getName())
        : null;
  }

  /** Returns the look-ups in some expressions, each after those in its arguments. */
  public static List<RexCall> callsIn(List<? extends RexNode> expressions) {
    Set<RexCall> calls = new LinkedHashSet<>();
    new RexShuttle() {
      @Override
      public RexNode visitCall(RexCall call) {
        super.visitCall(call);
        if (commandOf(call) != null) {
          calls.add(call);
        }
        return call;
      }
    }.apply(expressions);
    return List.copyOf(calls);
  }

  public static boolean occurIn(List<? extends RexNode> expressions) {
    return !callsIn(expressions).isEmpty();
  }

  /** Tells whether a query that has not been optimized makes a look-up outside its sub-queries. */
  public static boolean occurIn(RelNode rel) {
    List<RexNode> expressions = new ArrayList<>();
    rel.accept(
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            expressions.add(call);
            return call;
          }
        });
    return occurIn(expressions) || rel.getInputs().stream().anyMatch(LookupFunctions::occurIn);
  }
}
