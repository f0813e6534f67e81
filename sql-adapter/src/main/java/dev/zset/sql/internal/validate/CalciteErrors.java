package dev.zset.sql.internal.validate;

import static dev.zset.sql.internal.validate.MessageTemplate.ANY;
import static java.util.Objects.requireNonNull;
import static org.apache.calcite.util.Static.RESOURCE;

import com.google.common.base.Throwables;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.catalog.function.CallFailure;
import dev.zset.sql.internal.catalog.table.Catalog;
import dev.zset.sql.internal.catalog.table.TableKinds;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.store.internal.StoreException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.CalciteException;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.util.Util;

/** Gives Calcite's failures an SQLState, a short message, and their place in the user's text. */
public final class CalciteErrors {
  private static final List<MessageTemplate> NO_COLUMN =
      List.of(
          new MessageTemplate(RESOURCE.columnNotFound(ANY)),
          new MessageTemplate(RESOURCE.columnNotFoundInTable(ANY, ANY)));
  private static final MessageTemplate NO_ALIAS =
      new MessageTemplate(RESOURCE.tableNameNotFound(ANY));
  private static final MessageTemplate NO_OBJECT =
      new MessageTemplate(RESOURCE.objectNotFound(ANY));
  private static final MessageTemplate NO_OBJECT_WITHIN =
      new MessageTemplate(RESOURCE.objectNotFoundWithin(ANY, ANY));
  private static final MessageTemplate OUT_OF_RANGE =
      new MessageTemplate(RESOURCE.numberLiteralOutOfRange(ANY));

  private static final MessageTemplate WRONG_TYPES =
      new MessageTemplate(RESOURCE.canNotApplyOp2Type(ANY, ANY, ANY));

  /** The one failure that Calcite finds only after validation, by an assertion. */
  static final String TYPES_DIFFER = "failed to preserve datatypes";

  private CalciteErrors() {}

  /** Returns what to throw instead. Our own failures and the store's pass through unchanged. */
  public static RuntimeException translate(
      Throwable thrown, ParsedStatement statement, Catalog catalog) {
    for (Throwable cause : Throwables.getCausalChain(thrown)) {
      if (cause instanceof SqlFailure || cause instanceof StoreException) {
        return (RuntimeException) cause;
      }
      if (cause instanceof CallFailure failure) {
        return failure.in(statement);
      }
      if (cause instanceof StackOverflowError overflow) {
        // For DeepStack, which Calcite's wrapping would hide it from.
        throw overflow;
      }
    }
    for (Throwable cause : Throwables.getCausalChain(thrown)) {
      if (cause instanceof CalciteContextException placed) {
        return reworded(
            messageOf(Objects.requireNonNullElse(placed.getCause(), placed)),
            placed.getPosColumn(),
            statement,
            catalog);
      }
    }
    String message = messageOf(Throwables.getRootCause(thrown));
    if (message.contains(TYPES_DIFFER)) {
      return new SqlFailure(
          SqlState.SYNTAX,
          "The branches of a recursive query differ in type; CAST the first to the type of the second",
          thrown);
    }
    return thrown instanceof CalciteException
        ? new SqlFailure(SqlState.SYNTAX, shortened(message), thrown)
        : new SqlFailure(
            SqlState.UNSUPPORTED,
            "This mix of SQL features is not supported; try computing its parts in inner queries",
            thrown);
  }

  public static SqlFailure at(
      SqlNode node, SqlState state, String message, ParsedStatement statement) {
    return statement.failureAt(state, message, node.getParserPosition().getColumnNum());
  }

  private static SqlFailure reworded(
      String message, int place, ParsedStatement statement, Catalog catalog) {
    for (MessageTemplate template : NO_COLUMN) {
      List<String> names = template.argumentsOf(message);
      if (names != null) {
        return statement.failureAt(
            SqlState.NO_SUCH_COLUMN,
            message
                + ColumnHints.about(
                    names.get(0), statement.isDoubleQuotedAt(place), statement, catalog),
            place);
      }
    }
    List<String> path = NO_OBJECT_WITHIN.argumentsOf(message);
    if (path != null || NO_OBJECT.argumentsOf(message) != null) {
      String parent =
          path != null ? path.get(1) : requireNonNull(NO_OBJECT.argumentsOf(message)).get(0);
      return statement.failureAt(
          SqlState.NO_SUCH_TABLE, noTableIn(parent, message, catalog.kinds()), place);
    }
    List<String> call = WRONG_TYPES.argumentsOf(message);
    if (call != null) {
      return statement.failureAt(SqlState.SYNTAX, wrongTypes(call.get(0), call.get(1)), place);
    }
    SqlState state =
        NO_ALIAS.argumentsOf(message) != null
            ? SqlState.NO_SUCH_TABLE
            : OUT_OF_RANGE.argumentsOf(message) != null ? SqlState.OUT_OF_RANGE : SqlState.SYNTAX;
    return statement.failureAt(state, shortened(message), place);
  }

  /** Takes the types from a signature such as {@code SUM(<BOOLEAN>)}. */
  private static String wrongTypes(String operator, String signature) {
    String types =
        Pattern.compile("<([A-Z]+)")
            .matcher(signature)
            .results()
            .map(type -> type.group(1).replace("RECORDTYPE", "ROW"))
            .collect(Collectors.joining(", "));
    return (operator.equals("ITEM") ? "array[position]" : operator)
        + " does not take ("
        + types
        + "); CAST an argument to a type that it takes"
        + (types.matches(".*(DATE|TIME).*") && types.matches(".*(INT|DOUBLE|DECIMAL).*")
            ? ", or use TIMESTAMP_SECONDS or UNIX_SECONDS between scores and times"
            : types.contains("INTERVAL") ? ", or use EXTRACT(EPOCH FROM interval)" : "");
  }

  /** Any name is a table, so Calcite takes an unknown schema for one, and says so confusingly. */
  private static String noTableIn(String parent, String message, TableKinds kinds) {
    String name = parent.substring(parent.indexOf('.') + 1);
    if (name.equalsIgnoreCase(Schema.VIEWS.sqlName())) {
      return "View not found";
    }
    Schema schema = kinds.schemaNamed(name);
    if (schema == null) {
      return parent.equals(name)
          ? message
          : "Schema '%s' not found (%sa key with a dot needs double quotes)"
              .formatted(
                  name,
                  Typos.meant(name, kinds.schemas().stream().map(Schema::sqlName))
                      .map(meant -> "did you mean " + meant + "? Otherwise, ")
                      .orElse(""));
    }
    List<String> tables =
        kinds.in(schema).stream().map(TableKind::fixedName).filter(Objects::nonNull).toList();
    return tables.isEmpty()
        ? message
        : "Table not found: %s has only %s and %s"
            .formatted(
                schema.sqlName(), String.join(", ", Util.skipLast(tables)), Util.last(tables));
  }

  private static String messageOf(Throwable thrown) {
    return Objects.requireNonNullElse(thrown.getMessage(), "");
  }

  /** Drops the list of signatures, and Calcite's name for the type of a row. */
  private static String shortened(String message) {
    return message
        .lines()
        .findFirst()
        .orElse("")
        .replaceFirst("\\. Supported form.*", "")
        .replaceAll("(?i)RecordType\\(", "ROW(")
        .replaceAll(" EXPR\\$\\d+", "");
  }
}
