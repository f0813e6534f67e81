package dev.zset.sql.internal.parse;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/**
 * Finds the names that a statement uses as tables, and which of them are interchangeable.
 *
 * <p>A name is interchangeable if it only ever stands for a table or its alias, in one spelling,
 * and shows in no label. Then any other name that the statement does not use would mean the same.
 */
final class TableNameFinder extends SqlShuttle {
  /** Each table once, by its schema and its number. */
  private final Map<List<?>, ParsedStatement.TableName> tables = new LinkedHashMap<>();

  /** Each name, with the offsets at which it stands for a table or an alias. */
  private final Map<String, List<Integer>> tableOffsets = new LinkedHashMap<>();

  private final Map<String, Integer> numbers = new LinkedHashMap<>();

  /** Every other name, folded. */
  private final Set<String> otherNames = new HashSet<>();

  private boolean inLabel;
  private @Nullable SqlNode mergeSource;

  TableNameFinder(StatementNode statement) {
    StatementNode plain =
        statement instanceof StatementNode.Explain explain ? explain.statement() : statement;
    if (plain instanceof StatementNode.Write write) {
      // ON CONFLICT knows the new row by this name.
      otherNames.add("excluded");
      source(write.target().table());
      if (write.target().alias() != null) {
        noteTable(write.target().alias(), 0);
      }
    }
    // Nothing tells a visitor that the source of a MERGE stands where a table does.
    StatementNode innermost = plain;
    while (innermost instanceof StatementNode.Wrapper wrapper) {
      innermost = wrapper.write();
    }
    if (innermost instanceof StatementNode.Merge merge) {
      mergeSource = merge.source();
    } else if (innermost instanceof StatementNode.RenameTable rename) {
      source(rename.newName().table());
    }
    plain.map(
        new SqlShuttle() {
          @Override
          public SqlNode visit(SqlCall call) {
            return top(call);
          }

          @Override
          public SqlNode visit(SqlIdentifier name) {
            return top(name);
          }
        });
    Set<String> folded = new HashSet<>();
    for (String name : tableOffsets.keySet()) {
      if (!folded.add(fold(name)) || !numbers.containsKey(name)) {
        otherNames.add(fold(name));
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // An equal node elsewhere is no table.
  private SqlNode top(SqlNode node) {
    if (node == mergeSource) {
      source(node);
    } else {
      node.accept(this);
    }
    return node;
  }

  /** Aliases ignore letter case. */
  static String fold(String name) {
    return name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }

  /** Returns the distinct names of the tables, in the order of their numbers. */
  List<String> names() {
    return List.copyOf(numbers.keySet());
  }

  List<ParsedStatement.TableName> tables() {
    return List.copyOf(tables.values());
  }

  Set<String> otherNames() {
    return otherNames;
  }

  /** Returns the number of the interchangeable name at each offset where one stands. */
  Map<Integer, Integer> interchangeable() {
    Map<Integer, Integer> numberAt = new HashMap<>();
    numbers.forEach(
        (name, number) -> {
          if (!otherNames.contains(fold(name))) {
            requireNonNull(tableOffsets.get(name)).forEach(offset -> numberAt.put(offset, number));
          }
        });
    return numberAt;
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call instanceof SqlSelect select) {
      source(select.getFrom());
      for (SqlNode item : select.getSelectList()) {
        boolean outer = inLabel;
        inLabel |= !(item instanceof SqlIdentifier || item.getKind() == SqlKind.AS);
        item.accept(this);
        inLabel = outer;
      }
      Stream.of(
              select.getWhere(),
              select.getGroup(),
              select.getHaving(),
              select.getWindowList(),
              select.getQualify(),
              select.getOrderList())
          .filter(Objects::nonNull)
          .forEach(clause -> clause.accept(this));
    } else if (call.getKind() == SqlKind.EXPLICIT_TABLE) {
      source(call.operand(0));
    } else {
      call.getOperandList().stream()
          .filter(Objects::nonNull)
          .forEach(operand -> operand.accept(this));
    }
    return call;
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    note(name, name.names.size() - 2);
    return name;
  }

  private void source(@Nullable SqlNode node) {
    if (node instanceof SqlIdentifier table) {
      int last = table.names.size() - 1;
      numbers.putIfAbsent(table.names.get(last), numbers.size());
      String schema = last == 0 ? null : table.names.get(last - 1);
      int number = requireNonNull(numbers.get(table.names.get(last)));
      tables.putIfAbsent(
          Arrays.asList(schema, number), new ParsedStatement.TableName(schema, number));
      note(table, last);
    } else if (node instanceof SqlJoin join) {
      source(join.getLeft());
      source(join.getRight());
      if (join.getCondition() != null) {
        join.getCondition().accept(this);
      }
    } else if (node instanceof SqlCall call && call.getKind() == SqlKind.AS) {
      source(call.operand(0));
      noteTable(call.operand(1), 0);
      call.getOperandList().stream().skip(2).forEach(column -> column.accept(this));
    } else if (node != null) {
      node.accept(this);
    }
  }

  /** Notes a compound name, of which one part may be a table's. */
  private void note(SqlIdentifier name, int tablePart) {
    for (int part = 0; part < name.names.size(); part++) {
      if (part == tablePart) {
        noteTable(name, part);
      } else {
        otherNames.add(fold(name.names.get(part)));
      }
    }
  }

  private void noteTable(SqlIdentifier name, int part) {
    String text = name.names.get(part);
    SqlParserPos place = name.getComponentParserPosition(part);
    tableOffsets.computeIfAbsent(text, unused -> new ArrayList<>()).add(Positions.startOf(place));
    if (inLabel) {
      otherNames.add(fold(text));
    }
  }
}
