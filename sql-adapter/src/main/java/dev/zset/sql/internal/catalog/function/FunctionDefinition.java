package dev.zset.sql.internal.catalog.function;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * A row of the {@link FunctionTable}: all that is known of one function or operator.
 *
 * <p>A row is built by a chain that starts with {@link #define}. A scalar function lists its
 * overloads, and {@link #monotone}, {@link #variadic} and {@link #nulls} qualify the one before
 * them. An aggregate, and the few forms that Calcite must see through, name a Calcite operator or a
 * rewrite instead.
 */
public final class FunctionDefinition {
  /**
   * Spells a call in other terms, before validation. It returns null if the arguments are wrong.
   */
  @FunctionalInterface
  public interface Rewrite {
    @Nullable SqlNode apply(List<SqlNode> arguments, SqlParserPos place);
  }

  /** A function of three values. */
  @FunctionalInterface
  public interface Ternary<A, B, C, R> {
    @Nullable R apply(A first, B second, C third);
  }

  private final String syntax;
  private final String summary;
  private final List<String> names = new ArrayList<>();
  private final List<Overload> overloads = new ArrayList<>();
  private final List<SqlOperator> calciteOperators = new ArrayList<>();
  private @Nullable Rewrite rewrite;
  private boolean deterministic = true;
  private boolean infix;
  private boolean plural;

  private FunctionDefinition(String name, String syntax, String summary) {
    this.names.add(name);
    this.syntax = syntax;
    this.summary = summary;
  }

  /** Starts a function's row. The syntax starts with its name: {@code LEFT(text, count)}. */
  public static FunctionDefinition define(String syntax, String summary) {
    int open = syntax.indexOf('(');
    return new FunctionDefinition(open < 0 ? syntax : syntax.substring(0, open), syntax, summary);
  }

  /** Starts a row for no table: a function that only a rewrite calls. */
  static FunctionDefinition internal(String name, String syntax) {
    return new FunctionDefinition(name, syntax, "");
  }

  /** Starts an infix operator's row. */
  public static FunctionDefinition operator(String symbol, String syntax, String summary) {
    FunctionDefinition definition = new FunctionDefinition(symbol, syntax, summary);
    definition.infix = true;
    return definition;
  }

  public FunctionDefinition alias(String... others) {
    Collections.addAll(names, others);
    return this;
  }

  /** Adds an overload that is NULL if its argument is. So do the next two. */
  public <A, R> FunctionDefinition of(
      ValueType<A> a, ValueType<R> result, Function<A, @Nullable R> body) {
    return of(
        List.of(a),
        result,
        (call, arguments) -> Strict.unary(arguments[0], x -> body.apply(a.cast(x))));
  }

  public <A, B, R> FunctionDefinition of(
      ValueType<A> a, ValueType<B> b, ValueType<R> result, BiFunction<A, B, @Nullable R> body) {
    return of(
        List.of(a, b),
        result,
        (call, arguments) ->
            Strict.binary(arguments[0], arguments[1], (x, y) -> body.apply(a.cast(x), b.cast(y))));
  }

  public <A, B, C, R> FunctionDefinition of(
      ValueType<A> a,
      ValueType<B> b,
      ValueType<C> c,
      ValueType<R> result,
      Ternary<A, B, C, R> body) {
    return of(
        List.of(a, b, c),
        result,
        (call, arguments) ->
            Strict.all(
                arguments,
                values -> body.apply(a.cast(values[0]), b.cast(values[1]), c.cast(values[2]))));
  }

  /** Adds an overload that makes its own closure, and so can see the run, the types and NULLs. */
  public FunctionDefinition of(
      List<ValueType<?>> parameters, ValueType<?> result, Overload.Implementation body) {
    overloads.add(
        new Overload(parameters, false, result, Overload.Nulls.IF_ANY_ARGUMENT_IS, false, body));
    return this;
  }

  /** Lets the last overload's parameters be left out, down to the first {@code required}. */
  public FunctionDefinition optionalAfter(int required) {
    Overload full = last();
    for (int count = full.parameters().size() - 1; count >= required; count--) {
      overloads.add(
          new Overload(
              full.parameters().subList(0, count),
              false,
              full.result(),
              full.nulls(),
              full.monotone(),
              full.implementation()));
    }
    return this;
  }

  /** Repeats the overloads so far with bytes in place of text. */
  FunctionDefinition orBytes() {
    overloads.addAll(overloads.stream().map(OnBytes::of).toList());
    return this;
  }

  public FunctionDefinition monotone() {
    return qualify(last().variadic(), last().nulls(), true);
  }

  public FunctionDefinition variadic() {
    return qualify(true, last().nulls(), last().monotone());
  }

  public FunctionDefinition nulls(Overload.Nulls nulls) {
    return qualify(last().variadic(), nulls, last().monotone());
  }

  private Overload last() {
    return overloads.get(overloads.size() - 1);
  }

  private FunctionDefinition qualify(boolean variadic, Overload.Nulls nulls, boolean monotone) {
    Overload last = last();
    overloads.set(
        overloads.size() - 1,
        new Overload(
            last.parameters(), variadic, last.result(), nulls, monotone, last.implementation()));
    return this;
  }

  /** Says that two calls may differ, so that the planner never copies or hoists one. */
  public FunctionDefinition nondeterministic() {
    deterministic = false;
    return this;
  }

  /** Says that the result is an array of values of the overloads' result type. */
  public FunctionDefinition returningArray() {
    plural = true;
    return this;
  }

  public boolean returnsArray() {
    return plural;
  }

  /** Has Calcite validate calls, by operators that are named as this function or its aliases. */
  public FunctionDefinition validatedAs(SqlOperator... operators) {
    Collections.addAll(calciteOperators, operators);
    return this;
  }

  public FunctionDefinition rewrittenBy(Rewrite rewrite) {
    this.rewrite = rewrite;
    return this;
  }

  public String name() {
    return names.get(0);
  }

  /** Returns the name, and then its aliases. */
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  public String syntax() {
    return syntax;
  }

  public String summary() {
    return summary;
  }

  public List<Overload> overloads() {
    return Collections.unmodifiableList(overloads);
  }

  public List<SqlOperator> calciteOperators() {
    return Collections.unmodifiableList(calciteOperators);
  }

  public @Nullable Rewrite rewrite() {
    return rewrite;
  }

  public boolean isDeterministic() {
    return deterministic;
  }

  public boolean isInfix() {
    return infix;
  }
}
