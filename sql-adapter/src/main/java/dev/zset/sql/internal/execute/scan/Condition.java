package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.value.Comparison;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/**
 * The part of a WHERE that a scan answers itself.
 *
 * <p>Values are named by their index among the scan's operands, and are read when the scan runs.
 * NOT has been moved onto the leaves. That is sound because only TRUE selects a row: a leaf with a
 * NULL operand selects nothing, negated or not.
 */
public sealed interface Condition {
  static Condition always() {
    return new And(List.of());
  }

  static Condition never() {
    return new Or(List.of());
  }

  record And(List<Condition> parts) implements Condition {}

  record Or(List<Condition> parts) implements Condition {}

  /** A test that reads no column, such as {@code ? IS NULL}. */
  record Guard(int operand, boolean expected) implements Condition {}

  /** A column against a value. For {@code key} and {@code member}, only equality. */
  record Compare(ColumnRole role, Comparison comparison, int operand) implements Condition {}

  /** A column in a {@code ValueList}. Only numeric columns can be negated. */
  record In(ColumnRole role, int list, boolean negated) implements Condition {}

  /** {@code score = s AND member > m} and its like: the step of keyset paging. */
  record AmongTies(int score, Comparison comparison, int member) implements Condition {}

  /** The score within any of a list of spans. */
  record InSpans(int spans) implements Condition {}

  record KeyLike(int pattern, String escape) implements Condition {}

  /** Returns the conjunction of two conditions, flattened. */
  default Condition and(Condition other) {
    List<Condition> parts = new ArrayList<>(conjuncts());
    parts.addAll(other.conjuncts());
    return parts.size() == 1 ? parts.get(0) : new And(parts);
  }

  default boolean isAlways() {
    return conjuncts().isEmpty();
  }

  default List<Condition> conjuncts() {
    return this instanceof And and ? and.parts() : List.of(this);
  }

  /** Returns the operand that this requires a column to equal, or -1 if there is none. */
  default int requiredValue(ColumnRole role) {
    for (Condition part : conjuncts()) {
      if (part instanceof Compare compare
          && compare.role() == role
          && compare.comparison() == Comparison.EQUAL) {
        return compare.operand();
      }
    }
    return -1;
  }

  /** Returns the columns that this tests. */
  default Set<ColumnRole> roles() {
    Set<ColumnRole> roles = EnumSet.noneOf(ColumnRole.class);
    if (this instanceof And and) {
      and.parts().forEach(part -> roles.addAll(part.roles()));
    } else if (this instanceof Or or) {
      or.parts().forEach(part -> roles.addAll(part.roles()));
    } else if (this instanceof Compare compare) {
      roles.add(compare.role());
    } else if (this instanceof In in) {
      roles.add(in.role());
    } else if (this instanceof AmongTies) {
      roles.addAll(List.of(ColumnRole.SCORE, ColumnRole.MEMBER));
    } else if (this instanceof InSpans) {
      roles.add(ColumnRole.SCORE);
    } else if (this instanceof KeyLike) {
      roles.add(ColumnRole.KEY);
    }
    return roles;
  }

  /** Writes this as SQL, given the text of each operand. */
  default String describe(TableKind table, IntFunction<String> operands) {
    if (this instanceof And and) {
      return join(and.parts(), " AND ", "TRUE", table, operands);
    } else if (this instanceof Or or) {
      return "(" + join(or.parts(), " OR ", "FALSE", table, operands) + ")";
    } else if (this instanceof Guard guard) {
      return (guard.expected() ? "" : "NOT ") + operands.apply(guard.operand());
    } else if (this instanceof Compare c) {
      return table.column(c.role()).name()
          + " "
          + c.comparison().symbol()
          + " "
          + operands.apply(c.operand());
    } else if (this instanceof In in) {
      return table.column(in.role()).name()
          + (in.negated() ? " NOT IN " : " IN ")
          + operands.apply(in.list());
    } else if (this instanceof InSpans in) {
      return "score IN " + operands.apply(in.spans());
    } else if (this instanceof AmongTies ties) {
      return "member " + ties.comparison().symbol() + " " + operands.apply(ties.member());
    }
    KeyLike like = (KeyLike) this;
    return "key LIKE " + operands.apply(like.pattern()) + " ESCAPE '" + like.escape() + "'";
  }

  private static String join(
      List<Condition> parts,
      String word,
      String empty,
      TableKind table,
      IntFunction<String> operands) {
    StringJoiner text = new StringJoiner(word).setEmptyValue(empty);
    parts.forEach(part -> text.add(part.describe(table, operands)));
    return text.toString();
  }
}
