package dev.zset.sql.internal.parse;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A recent statement with holes where its literals were lifted.
 *
 * <p>Reading a statement costs as much as running a look-up, and frameworks prepare anew for each
 * call. So a statement that differs from a recent one only in those holes takes over its reading.
 * That is sound because no respelling or lifting depends on the value of a lifted literal.
 */
final class Shape {
  private static final int LONGEST_STATEMENT = 2000;
  private static final int CAPACITY = 1024;

  /** After these a token starts, whatever its first character. */
  private static final String SEPARATORS = " \t\r\n(,=<>+-";

  /** Shared by all connections. A shape simply replaces the one that is in its place. */
  private static final AtomicReferenceArray<@Nullable Shape> RECENT =
      new AtomicReferenceArray<>(CAPACITY);

  private record Hole(String textBefore, Token.Kind kind, boolean negated) {}

  private final List<Hole> holes;
  private final String tail;
  private final StatementText model;

  private Shape(List<Hole> holes, String tail, StatementText model) {
    this.holes = holes;
    this.tail = tail;
    this.model = model;
  }

  /** Reads a statement as a recent one of its shape was read, or returns null. */
  static @Nullable StatementText recall(String sql) {
    Shape shape = sql.length() > LONGEST_STATEMENT ? null : RECENT.get(placeOf(sql));
    return shape == null ? null : shape.fit(sql);
  }

  static void remember(String sql, StatementText model, List<LiteralLifter.Source> literals) {
    if (sql.length() > LONGEST_STATEMENT) {
      return;
    }
    List<Hole> holes = new ArrayList<>();
    int end = 0;
    for (LiteralLifter.Source literal : literals) {
      Token token = literal.token();
      int start = token.offset();
      boolean standsInPlace = start > end && sql.startsWith(token.text(), start);
      if (!standsInPlace || SEPARATORS.indexOf(sql.charAt(start - 1)) < 0) {
        return;
      }
      holes.add(new Hole(sql.substring(end, start), token.kind(), literal.negated()));
      end = start + token.text().length();
    }
    RECENT.set(placeOf(sql), new Shape(holes, sql.substring(end), model));
  }

  /** Hashes all but what looks like a literal. It need not be exact, since {@link #fit} is. */
  private static int placeOf(String sql) {
    int hash = 0;
    boolean quoted = false;
    boolean inName = false;

    for (int i = 0; i < sql.length(); i++) {
      char c = sql.charAt(i);
      quoted ^= c == '\'';
      // A digit in a name counts, or the tables day1 and day2 would evict each other.
      boolean numeric = c == '.' || (c >= '0' && c <= '9');
      inName = numeric ? inName : c >= 'A' || c == ':';
      if (!quoted && c != '\'' && (inName || !numeric)) {
        hash = 31 * hash + c;
      }
    }
    return (hash ^ (hash >>> 16)) & (CAPACITY - 1);
  }

  private @Nullable StatementText fit(String sql) {
    List<Object> values = new ArrayList<>(holes.size());
    int at = 0;
    for (Hole hole : holes) {
      if (!sql.startsWith(hole.textBefore, at)) {
        return null;
      }
      at += hole.textBefore.length();
      Token token = Lexer.tokenAt(sql, at);
      Object value = token.kind() == hole.kind ? LiteralLifter.valueOf(token, hole.negated) : null;
      if (value == null) {
        return null;
      }
      values.add(value);
      at += token.text().length();
    }
    return at + tail.length() == sql.length() && sql.endsWith(tail)
        ? model.withValues(sql, refill(model.slots(), values.iterator()))
        : null;
  }

  private static List<Slot> refill(List<Slot> slots, Iterator<Object> values) {
    List<Slot> filled = new ArrayList<>(slots.size());
    for (Slot slot : slots) {
      if (slot instanceof Slot.InList list) {
        filled.add(new Slot.InList(refill(list.items(), values)));
      } else if (slot instanceof Slot.Literal literal && literal.value() != null) {
        filled.add(new Slot.Literal(values.next()));
      } else {
        filled.add(slot);
      }
    }
    return filled;
  }
}
