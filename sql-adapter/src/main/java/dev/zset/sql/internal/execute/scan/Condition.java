package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.value.Comparison;
import java.util.ArrayList;
import java.util.Comparator;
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

  /** {@code score = s AND member LIKE p}. It selects all that start as the pattern does. */
  record Prefix(int score, int pattern, String escape) implements Condition {}

  /** {@code column < SOME list} and its like, or if negated {@code column >= ALL list}. */
  record Some(ColumnRole role, Comparison comparison, int list, boolean negated)
      implements Condition {}

  /**
   * A test of an expression, whose bounds are found by bisection.
   *
   * @param contiguous whether it is known to select one range
   * @param rechecked whether a filter above repeats it, so that an entry on which it fails is kept
   */
  record Search(Formula test, boolean contiguous, boolean rechecked) implements Condition {}

  /**
   * The first {@code count} of some entries and all that tie with the last, or with {@code
   * distinct} those of the first {@code count} values. {@code value} is monotone in the score.
   */
  record Leading(Condition among, Formula value, boolean fromTop, int count, boolean distinct)
      implements Condition {}

  /** Returns the conjunction of two conditions, flattened. */
  default Condition and(Condition other) {
    List<Condition> parts = new ArrayList<>(conjuncts());
    parts.addAll(other.conjuncts());
    // A search comes last, where it can see that the rest has left only some members to test.
    parts.sort(Comparator.comparing(Search.class::isInstance));
    return parts.size() == 1 ? parts.get(0) : new And(parts);
  }

  default boolean isAlways() {
    return conjuncts().isEmpty();
  }

  default List<Condition> conjuncts() {
    return this instanceof And and ? and.parts() : List.of(this);
  }

  /** Tells whether the entries are known to be neighbours, with no other between them. */
  default boolean isContiguous() {
    if (this instanceof And and) {
      return and.parts().stream().allMatch(Condition::isContiguous);
    } else if (this instanceof Compare compare) {
      return compare.comparison() != Comparison.NOT_EQUAL && !compare.role().reversesTies();
    } else if (this instanceof AmongTies ties) {
      return ties.comparison() != Comparison.NOT_EQUAL;
    }
    return this instanceof Guard || (this instanceof Search search && search.contiguous());
  }

  /** Tells whether finding the bounds can take a look at the set. */
  default boolean searches() {
    List<Condition> parts =
        this instanceof And and ? and.parts() : this instanceof Or or ? or.parts() : List.of();
    return this instanceof Search
        || this instanceof Leading
        || parts.stream().anyMatch(Condition::searches);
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
    } else if (this instanceof Some some) {
      roles.add(some.role());
    } else if (this instanceof Search search) {
      roles.add(search.test().role());
    } else if (this instanceof Leading leading) {
      roles.add(ColumnRole.SCORE);
      roles.addAll(leading.among().roles());
    } else if (this instanceof AmongTies || this instanceof Prefix) {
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
      return name(c.role(), table)
          + " "
          + c.comparison().symbol()
          + " "
          + operands.apply(c.operand());
    } else if (this instanceof In in) {
      return name(in.role(), table)
          + (in.negated() ? " NOT IN " : " IN ")
          + operands.apply(in.list());
    } else if (this instanceof InSpans in) {
      return "score IN " + operands.apply(in.spans());
    } else if (this instanceof AmongTies ties) {
      return "member " + ties.comparison().symbol() + " " + operands.apply(ties.member());
    } else if (this instanceof Prefix prefix) {
      return "member LIKE " + operands.apply(prefix.pattern());
    } else if (this instanceof Some some) {
      return name(some.role(), table)
          + " "
          + (some.negated()
              ? some.comparison().negated().symbol() + " ALL "
              : some.comparison().symbol() + " SOME ")
          + operands.apply(some.list());
    } else if (this instanceof Search search) {
      return search.test().describe(operands);
    } else if (this instanceof Leading first) {
      return "FIRST "
          + operands.apply(first.count())
          + (first.distinct() ? " VALUES OF " : " WITH TIES BY ")
          + first.value().describe(operands)
          + (first.fromTop() ? " FROM THE TOP" : "")
          + (first.among().isAlways() ? "" : " AMONG " + first.among().describe(table, operands));
    }
    KeyLike like = (KeyLike) this;
    return "key LIKE " + operands.apply(like.pattern()) + " ESCAPE '" + like.escape() + "'";
  }

  private static String name(ColumnRole role, TableKind table) {
    return role.isOrdered() ? Formula.nameOf(role) : table.column(role).name();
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
