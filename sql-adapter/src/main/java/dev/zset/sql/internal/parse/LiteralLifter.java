package dev.zset.sql.internal.parse;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Replaces literals by {@code ?}, so that statements which differ only in them share one plan.
 *
 * <p>A literal is lifted only where a parameter of its type means the same: as a whole operand of a
 * comparison, an item of an IN list, a row count, an inserted value or the amount added to a score.
 * Every statement is planned from its lifted text, seen before or not, so the cache cannot change
 * an answer.
 */
final class LiteralLifter {
  private static final double MAX_EXACT_INTEGER = 0x1p53;

  private final List<Token> tokens;
  private final List<Token> lifted;
  private final List<Slot> slots = new ArrayList<>();

  private final List<Source> sources = new ArrayList<>();

  /** A literal that was lifted, and whether a minus sign went with it. */
  record Source(Token token, boolean negated) {}

  /** A value that spans tokens up to {@code end}, which is exclusive. */
  private record Value(Slot slot, int end) {}

  /** With {@code liftLiterals} off, the only slots are the user's own parameters. */
  LiteralLifter(List<Token> tokens, boolean liftLiterals) {
    this.tokens = tokens;
    this.lifted = new ArrayList<>(tokens.size());
    Clauses clauses = new Clauses(at(0));
    for (int i = 0; i < tokens.size(); ) {
      Token token = at(i);
      clauses.accept(at(i - 1), token);
      boolean mayBeValue = !token.isName() || token.is("NULL");
      Value value = liftLiterals && mayBeValue ? liftable(i, clauses.current()) : null;
      if (value == null && token.kind() == Token.Kind.PARAMETER) {
        value = valueAt(i);
      }
      if (value == null) {
        lifted.add(token);
        i++;
      } else {
        lifted.add(new Token(Token.Kind.PARAMETER, "?", token.offset(), true, slots.size()));
        slots.add(value.slot());
        for (int first = i; i < value.end(); i++) {
          if (at(i).isLiteral()) {
            sources.add(new Source(at(i), i > first && at(i - 1).is('-')));
          }
        }
      }
    }
  }

  List<Token> tokens() {
    return lifted;
  }

  List<Slot> slots() {
    return slots;
  }

  /** Returns the lifted literals other than NULL, in the order of their slots. */
  List<Source> sources() {
    return sources;
  }

  private @Nullable Value liftable(int start, Clauses.Clause clause) {
    Token previous = at(start - 1);
    if (clause == Clauses.Clause.CONDITION && previous.is('(') && at(start - 2).is("IN")) {
      return listAt(start);
    }
    boolean opensOperand =
        switch (clause) {
          case CONDITION -> followsComparison(start) || followsScorePlus(start);
          case PAGE -> previous.is(',') || previous.isAny("LIMIT", "OFFSET", "FIRST", "NEXT");
          case INSERTED_ROWS -> opensCell(start);
          case MATCHED, OTHER -> false;
        };
    Value value = opensOperand ? valueAt(start) : null;
    return value != null && endsOperand(at(value.end())) ? value : null;
  }

  /** {@code 1 = 0} stays whole, so that the planner sees that a tool wants no rows. */
  private boolean followsComparison(int start) {
    int operator = start - 1;
    if (at(operator).isAny("BETWEEN", "AND", "LIKE")) {
      return true;
    }
    int left = operator;
    while (at(left).is('=') || at(left).is('<') || at(left).is('>') || at(left).is('!')) {
      left--;
    }
    return left < operator && !at(left).isLiteral();
  }

  private boolean followsScorePlus(int start) {
    return (at(start - 1).is('+') || at(start - 1).is('-'))
        && at(start - 2).is("score")
        && at(start - 3).is('=')
        && at(0).is("UPDATE");
  }

  /** Cells of a row only: the 2 in {@code DECIMAL(9, 2)} or {@code ROUND(x, 2)} has to stay. */
  private boolean opensCell(int start) {
    int before = start - 1;
    if (at(before).is(',')) {
      do {
        before--;
      } while (before > start - 8 && !at(before).is('(') && !at(before).is(')'));
    }
    return at(before).is('(')
        && (at(before - 1).is("VALUES") || (at(before - 1).is(',') && at(before - 2).is(')')));
  }

  private static boolean endsOperand(Token next) {
    return next.kind() == Token.Kind.END
        || next.is(')')
        || next.is(',')
        || (next.kind() == Token.Kind.WORD && next.spaced());
  }

  private @Nullable Value listAt(int start) {
    List<Slot> items = new ArrayList<>();
    for (int i = start; ; ) {
      Value item = at(i).is("NULL") ? new Value(new Slot.Literal(null), i + 1) : valueAt(i);
      if (item == null) {
        return null;
      }
      items.add(item.slot());
      if (!at(item.end()).is(',')) {
        return at(item.end()).is(')') ? new Value(new Slot.InList(items), item.end()) : null;
      }
      i = item.end() + 1;
    }
  }

  private @Nullable Value valueAt(int start) {
    Token token = at(start);
    if (token.kind() == Token.Kind.PARAMETER) {
      return new Value(new Slot.Argument(token.ordinal()), start + 1);
    }
    int literal = token.is('-') ? start + 1 : start;
    Object value = valueOf(at(literal), literal > start);
    return value == null ? null : new Value(new Slot.Literal(value), literal + 1);
  }

  /** Returns null unless the token is a literal that a slot can hold. */
  static @Nullable Object valueOf(Token token, boolean negated) {
    String text = token.text();
    if (token.kind() == Token.Kind.NUMBER) {
      return number(negated ? "-" + text : text);
    }
    return token.kind() == Token.Kind.STRING && !negated
        ? text.substring(1, text.length() - 1).replace("''", "'")
        : null;
  }

  /** Returns null for a number that only a DECIMAL holds well enough. */
  private static @Nullable Object number(String text) {
    boolean exponent = text.indexOf('e') >= 0 || text.indexOf('E') >= 0;
    int point = text.indexOf('.');
    if (!exponent && point < 0) {
      Long integer = Longs.tryParse(text);
      if (integer != null && integer == integer.intValue()) {
        return integer.intValue();
      }
      return integer;
    }
    double value = Double.parseDouble(text);
    if (exponent) {
      return Double.isFinite(value) ? value : null;
    }
    boolean roundedToInteger =
        value == Math.rint(value) && !text.substring(point + 1).replace("0", "").isEmpty();
    return roundedToInteger || Math.abs(value) >= MAX_EXACT_INTEGER ? null : value;
  }

  private Token at(int index) {
    return Token.at(tokens, index);
  }
}
