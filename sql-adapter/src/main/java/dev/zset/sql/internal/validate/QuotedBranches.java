package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.api.SqlFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/**
 * Reads the quoted branches of a choice or a column as the type of the others, if all can be.
 * Calcite would make every branch text, and {@code COALESCE(score, '0')} would then sort as text.
 */
final class QuotedBranches {
  /** A position among the operands of a {@link SqlCase}, which has no setter for it. */
  private static final int CASE_ELSE = 3;

  private QuotedBranches() {}

  /** Changes a CASE or a COALESCE in place. */
  static void readInChoice(SqlNode node, Function<SqlNode, RelDataType> typeOf) {
    if (node instanceof SqlCase choice) {
      List<SqlNode> results = choice.getThenOperands();
      read(
          Stream.concat(results.stream(), Stream.ofNullable(choice.getElseOperand())).toList(),
          typeOf,
          (i, value) -> {
            if (i < results.size()) {
              results.set(i, value);
            } else {
              choice.setOperand(CASE_ELSE, value);
            }
          });
    } else if (node instanceof SqlCall call && call.getKind() == SqlKind.COALESCE) {
      read(call.getOperandList(), typeOf, call::setOperand);
    }
  }

  /** Changes the rows of a VALUES in place. */
  static void readInValues(SqlCall values, Function<SqlNode, RelDataType> typeOf) {
    List<SqlCall> rows = values.getOperandList().stream().map(SqlCall.class::cast).toList();
    int width = rows.stream().mapToInt(SqlCall::operandCount).min().orElse(0);
    for (int i = 0; i < width; i++) {
      int column = i;
      read(
          rows.stream().<SqlNode>map(row -> row.operand(column)).toList(),
          typeOf,
          (row, value) -> rows.get(row).setOperand(column, value));
    }
  }

  /** Casts items of a set operation's queries, which must be validated to learn their types. */
  static void readInSetOperation(
      List<SqlNode> queries, SqlValidatorImpl validator, SqlValidatorScope scope) {
    if (queries.stream()
        .allMatch(query -> itemsOf(query).stream().noneMatch(QuotedBranches::isQuoted))) {
      return;
    }
    List<List<RelDataTypeField>> fields = new ArrayList<>();
    for (SqlNode query : queries) {
      validator.validateQuery(query, scope, validator.getUnknownType());
      fields.add(validator.getValidatedNodeType(query).getFieldList());
    }
    int width = fields.stream().mapToInt(List::size).min().orElse(0);
    for (int column = 0; column < width; column++) {
      List<SqlNode> quotedQueries = new ArrayList<>();
      List<SqlNode> quoted = new ArrayList<>();
      List<RelDataType> others = new ArrayList<>();
      for (int i = 0; i < queries.size(); i++) {
        List<SqlNode> items = itemsOf(queries.get(i));
        if (column < items.size() && isQuoted(items.get(column))) {
          quotedQueries.add(queries.get(i));
          quoted.add(items.get(column));
        } else {
          others.add(fields.get(i).get(column).getType());
        }
      }
      List<SqlNode> values = readAll(quoted, others);
      for (int i = 0; values != null && i < values.size(); i++) {
        RelDataType type = validator.deriveType(scope, values.get(i));
        validator.getTypeCoercion().rowTypeCoercion(scope, quotedQueries.get(i), column, type);
      }
    }
  }

  /** Returns the items of a SELECT up to its first star, after which they are not its columns. */
  private static List<SqlNode> itemsOf(SqlNode query) {
    return query instanceof SqlSelect select
        ? select.getSelectList().stream()
            .takeWhile(item -> !(item instanceof SqlIdentifier name && name.isStar()))
            .map(SqlUtil::stripAs)
            .toList()
        : List.of();
  }

  private static void read(
      List<SqlNode> branches,
      Function<SqlNode, RelDataType> typeOf,
      BiConsumer<Integer, SqlNode> replace) {
    List<Integer> quoted =
        IntStream.range(0, branches.size()).filter(i -> isQuoted(branches.get(i))).boxed().toList();
    if (quoted.isEmpty()) {
      return;
    }
    List<SqlNode> values =
        readAll(
            quoted.stream().map(branches::get).toList(),
            branches.stream().filter(branch -> !isQuoted(branch)).map(typeOf).toList());
    for (int i = 0; values != null && i < values.size(); i++) {
      replace.accept(quoted.get(i), values.get(i));
    }
  }

  /** Returns null if the branches stay text. */
  private static @Nullable List<SqlNode> readAll(List<SqlNode> quoted, List<RelDataType> others) {
    List<RelDataType> typed = others.stream().filter(type -> !SqlTypeUtil.isNull(type)).toList();
    if (typed.isEmpty() || !typed.stream().allMatch(QuotedBranches::isReadFromText)) {
      return null;
    }
    RelDataType type =
        typed.stream().filter(SqlTypeUtil::isTimestamp).findAny().orElse(typed.get(0));
    try {
      return quoted.stream()
          .map(text -> TimeLiterals.readAs(type, (SqlCharStringLiteral) text))
          .toList();
    } catch (SqlFailure e) {
      return null; // Such as 'n/a' beside a score.
    }
  }

  private static boolean isReadFromText(RelDataType type) {
    return SqlTypeUtil.isNumeric(type)
        || SqlTypeUtil.isDatetime(type)
        || SqlTypeUtil.isInterval(type);
  }

  private static boolean isQuoted(SqlNode node) {
    return node instanceof SqlCharStringLiteral;
  }
}
