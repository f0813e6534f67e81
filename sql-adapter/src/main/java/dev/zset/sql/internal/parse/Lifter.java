package dev.zset.sql.internal.parse;

import static dev.zset.sql.internal.parse.SqlGrammarConstants.EOF;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.HOOK;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/**
 * Takes the literals and keys out of a parsed statement. What is left of its tokens is its
 * fingerprint: statements with the same one have the same tree, and can share plans.
 */
final class Lifter extends SqlShuttle {
  private final StringBuilder fingerprint = new StringBuilder();
  private final List<Slot> slots = new ArrayList<>();
  private final Map<Integer, LiteralFinder.Found> literals;
  private final Map<Integer, Integer> slotAt = new HashMap<>();
  private final List<Shape.Hole> holes = new ArrayList<>();
  private int literalCount;
  private int parameterCount;

  /** {@code keys} gives the number of the key at each offset where one is lifted. */
  Lifter(Token first, Map<Integer, LiteralFinder.Found> literals, Map<Integer, Integer> keys) {
    this.literals = literals;
    int liftedUpTo = 0;
    for (Token token = first; token.kind != EOF; token = token.next) {
      int start = Positions.startOf(token);
      LiteralFinder.Found literal = literals.get(start);
      Integer key = keys.get(start);
      if (literal != null) {
        addSlot(
            start, slotOf(literal.node()), literal.node() instanceof SqlNodeList ? "?list " : "? ");
        liftedUpTo = literal.end();
      } else if (start >= liftedUpTo && token.kind == HOOK) {
        addSlot(start, new Slot.Argument(parameterCount), "? ");
      } else if (key != null) {
        holes.add(new Shape.Hole(start, token.endColumn, true, key));
        fingerprint.append("?key").append(key).append(' ');
      } else if (start >= liftedUpTo && token.kind != SqlGrammarConstants.SEMICOLON) {
        fingerprint.append(token.image).append(' ');
      }
      parameterCount += token.kind == HOOK ? 1 : 0;
    }
  }

  private void addSlot(int offset, Slot slot, String mark) {
    slotAt.put(offset, slots.size());
    slots.add(slot);
    fingerprint.append(mark);
  }

  private Slot slotOf(SqlNode node) {
    if (node instanceof SqlNodeList list) {
      return new Slot.InList(list.stream().map(this::slotOf).toList());
    }
    if (node instanceof SqlDynamicParam parameter) {
      return new Slot.Argument(parameter.getIndex());
    }
    SqlParserPos place = node.getParserPosition();
    holes.add(
        new Shape.Hole(Positions.startOf(place), place.getEndColumnNum(), false, literalCount++));
    return new Slot.Literal(LiteralFinder.valueOf(node));
  }

  String fingerprint() {
    return fingerprint.toString();
  }

  List<Slot> slots() {
    return slots;
  }

  int parameterCount() {
    return parameterCount;
  }

  /** Returns where the lifted literals and keys stood, in order. */
  List<Shape.Hole> holes() {
    return holes;
  }

  @Override
  public SqlNode visit(SqlDynamicParam parameter) {
    return slotFor(parameter);
  }

  @Override
  public SqlNode visit(SqlLiteral literal) {
    return isLifted(literal, literal) ? slotFor(literal) : literal;
  }

  @Override
  public @Nullable SqlNode visit(SqlNodeList list) {
    return !list.isEmpty() && list.get(0) != null && isLifted(list, list.get(0))
        ? new SqlNodeList(List.of(slotFor(list.get(0))), list.getParserPosition())
        : super.visit(list);
  }

  @SuppressWarnings("ReferenceEquality") // Equal literals in other places may stay.
  private boolean isLifted(SqlNode node, SqlNode first) {
    LiteralFinder.Found found = literals.get(Positions.startOf(first.getParserPosition()));
    return found != null && found.node() == node;
  }

  private SqlNode slotFor(SqlNode node) {
    SqlParserPos place = node.getParserPosition();
    return new SqlDynamicParam(requireNonNull(slotAt.get(Positions.startOf(place))), place);
  }
}
