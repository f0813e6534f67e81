package dev.zset.sql.internal.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Follows which clause each token of a statement lies in, through parentheses. */
final class Clauses {
  enum Clause {
    /** WHERE, ON and SET. */
    CONDITION,
    /** LIMIT, OFFSET and FETCH. */
    PAGE,
    /** The VALUES of an INSERT or UPSERT. */
    INSERTED_ROWS,
    /** SELECT lists, GROUP BY, HAVING and ORDER BY, whose expressions must match each other. */
    MATCHED,
    OTHER
  }

  private final boolean insert;
  private final List<Clause> enclosing = new ArrayList<>();
  private int enclosingMatched;
  private Clause clause = Clause.OTHER;

  Clauses(Token first) {
    insert = first.is("INSERT") || first.is("UPSERT");
  }

  Clause current() {
    return enclosingMatched > 0 ? Clause.MATCHED : clause;
  }

  void accept(Token previous, Token token) {
    if (token.is('(')) {
      enclosing.add(clause);
      enclosingMatched += clause == Clause.MATCHED ? 1 : 0;
    } else if (token.is(')') && !enclosing.isEmpty()) {
      clause = enclosing.remove(enclosing.size() - 1);
      enclosingMatched -= clause == Clause.MATCHED ? 1 : 0;
    } else if (token.kind() == Token.Kind.WORD && !previous.is('.') && !previous.is("AS")) {
      clause = startedBy(previous, token);
    } else if (token.is("SELECT")) {
      clause = Clause.MATCHED;
    }
  }

  private Clause startedBy(Token previous, Token word) {
    return switch (word.text().toUpperCase(Locale.ROOT)) {
      case "WHERE", "ON", "SET" -> Clause.CONDITION;
      case "LIMIT", "OFFSET", "FETCH" -> Clause.PAGE;
      case "SELECT", "GROUP", "HAVING", "WINDOW", "QUALIFY", "ORDER" -> Clause.MATCHED;
      case "VALUES" -> insert && enclosing.isEmpty() ? Clause.INSERTED_ROWS : Clause.OTHER;
      case "FROM" -> previous.is("DISTINCT") ? clause : Clause.OTHER;
      default -> clause;
    };
  }
}
