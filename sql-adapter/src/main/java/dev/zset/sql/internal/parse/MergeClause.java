package dev.zset.sql.internal.parse;

import dev.zset.sql.internal.api.SqlFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;

/**
 * The kinds of WHEN clause in a MERGE.
 *
 * <p>Calcite's grammar has one unconditional UPDATE and one INSERT. To allow any clauses, with
 * conditions and DELETE, all are respelled as a single list of assignments. There each clause
 * starts with its {@link #marker} set to its condition. An UPDATE's own assignments follow; an
 * INSERT's marker is followed by a ROW of its column names, if it has any, and a ROW of its values.
 */
public enum MergeClause {
  UPDATE,
  DELETE,
  INSERT;

  /** Returns a name that no column has. */
  public String marker() {
    return "WHEN " + name();
  }

  /** Respells the WHEN clauses at the end of a statement's tokens. */
  static void respell(List<Token> tokens, BiFunction<String, Integer, SqlFailure> syntaxError) {
    List<Integer> starts = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.get(i).is("WHEN")
          && Token.at(tokens, Token.at(tokens, i + 1).is("NOT") ? i + 2 : i + 1).is("MATCHED")) {
        starts.add(i);
      }
    }
    if (starts.isEmpty()) {
      throw syntaxError.apply("Expected WHEN MATCHED or WHEN NOT MATCHED", tokens.size());
    }
    starts.add(tokens.size());
    List<Token> assignments = new ArrayList<>();
    for (int i = 0; i + 1 < starts.size(); i++) {
      int start = starts.get(i);
      assignments.add(tokens.get(start).replacedBy(i == 0 ? "WHEN MATCHED THEN UPDATE SET" : ","));
      respellOne(
          tokens.subList(start, starts.get(i + 1)),
          assignments,
          (message, at) -> syntaxError.apply(message, start + at));
    }
    tokens.subList(starts.get(0), tokens.size()).clear();
    tokens.addAll(assignments);
  }

  private static void respellOne(
      List<Token> clause, List<Token> out, BiFunction<String, Integer, SqlFailure> syntaxError) {
    boolean matched = !clause.get(1).is("NOT");
    int afterMatched = matched ? 2 : 3;
    int verb = afterMatched + 1;
    while (verb < clause.size()
        && !(clause.get(verb - 1).is("THEN")
            && clause.get(verb).isAny("UPDATE", "DELETE", "INSERT"))) {
      verb++;
    }
    boolean conditional = Token.at(clause, afterMatched).is("AND");
    if (verb >= clause.size()
        || clause.get(verb).is("INSERT") == matched
        || (!conditional && verb != afterMatched + 1)) {
      throw syntaxError.apply(
          matched ? "Expected THEN UPDATE or THEN DELETE" : "Expected THEN INSERT", afterMatched);
    }
    Token word = clause.get(verb);
    MergeClause kind = valueOf(word.text().toUpperCase(Locale.ROOT));
    out.add(word.replacedBy('"' + kind.marker() + "\" = (" + (conditional ? "" : "TRUE")));
    out.addAll(clause.subList(conditional ? afterMatched + 1 : verb - 1, verb - 1));
    out.add(word.replacedBy(")"));
    if (kind != DELETE && verb + 1 == clause.size()) {
      throw syntaxError.apply("Expected more after " + kind, verb);
    }
    for (int i = verb + 1; i < clause.size(); i++) {
      Token token = clause.get(i);
      if (kind == UPDATE && i == verb + 1 && token.is("SET")) {
        out.add(token.replacedBy(","));
      } else if (kind == INSERT && i == verb + 1 && token.is('(')) {
        out.add(token.replacedBy(", \"COLUMNS\" = ROW("));
      } else if (kind == INSERT
          && token.is("VALUES")
          && (i == verb + 1 || clause.get(i - 1).is(')'))) {
        out.add(token.replacedBy(", \"VALUES\" = ROW"));
      } else if (i == verb + 1 || kind == DELETE) {
        throw syntaxError.apply("Syntax error after " + kind, i);
      } else {
        out.add(token);
      }
    }
  }
}
