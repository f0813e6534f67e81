package dev.zset.sql.internal.catalog.function;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import dev.zset.sql.internal.api.SqlFunctionInfo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlOperator;
import org.jspecify.annotations.Nullable;

/**
 * Every function and operator that SQL can call. Validation, execution, JDBC metadata and
 * docs/functions.md all come from here. To add one, add a row to its group.
 */
public final class FunctionTable {
  /** A group makes its rows when first searched, which keeps them out of the time to start. */
  public static final class Group {
    private final String title;
    private final SqlFunctionInfo.Category category;
    private final Supplier<List<FunctionDefinition>> rows;
    private final Supplier<Map<String, FunctionDefinition>> byName;

    private Group(
        String title, SqlFunctionInfo.Category category, Supplier<List<FunctionDefinition>> rows) {
      this.title = title;
      this.category = category;
      this.rows = Suppliers.memoize(rows::get);
      this.byName = Suppliers.memoize(this::index);
    }

    private Map<String, FunctionDefinition> index() {
      ImmutableMap.Builder<String, FunctionDefinition> index = ImmutableMap.builder();
      rows().forEach(row -> row.names().forEach(name -> index.put(name, row)));
      return index.buildOrThrow();
    }

    public String title() {
      return title;
    }

    public List<FunctionDefinition> rows() {
      return rows.get();
    }
  }

  /** The most used come first. */
  public static final List<Group> GROUPS =
      List.of(
          new Group(
              "Aggregates and windows",
              SqlFunctionInfo.Category.AGGREGATE,
              AggregateFunctions::rows),
          new Group(
              "Conditions and casts", SqlFunctionInfo.Category.SYSTEM, ConditionalFunctions::rows),
          new Group("Numbers", SqlFunctionInfo.Category.NUMERIC, NumericFunctions::rows),
          new Group("Dates and times", SqlFunctionInfo.Category.TIME_DATE, TimeFunctions::rows),
          new Group("Text", SqlFunctionInfo.Category.STRING, TextFunctions::rows),
          new Group("Arithmetic on times", SqlFunctionInfo.Category.TIME_DATE, TimeOperators::rows),
          new Group("Regular expressions", SqlFunctionInfo.Category.STRING, RegexFunctions::rows),
          new Group("Bits", SqlFunctionInfo.Category.NUMERIC, BitFunctions::rows),
          new Group("Series and arrays", SqlFunctionInfo.Category.SYSTEM, ArrayFunctions::rows),
          new Group("Making JSON", SqlFunctionInfo.Category.STRING, JsonConstructors::rows),
          new Group("Other keys", SqlFunctionInfo.Category.SYSTEM, LookupFunctions::rows),
          new Group("JSON", SqlFunctionInfo.Category.STRING, JsonFunctions::rows),
          new Group("Places", SqlFunctionInfo.Category.NUMERIC, GeoFunctions::rows));

  private static final Set<String> KEYWORDS =
      Set.of(
          "CURRENT_DATE",
          "CURRENT_TIME",
          "CURRENT_TIMESTAMP",
          "LOCALTIME",
          "LOCALTIMESTAMP",
          "CURRENT_USER",
          "CURRENT_ROLE",
          "CURRENT_CATALOG");

  private FunctionTable() {}

  /** Finds a row by its name or an alias, in any letter case. */
  public static @Nullable FunctionDefinition find(String name) {
    String key = name.toUpperCase(Locale.ROOT);
    for (Group group : GROUPS) {
      FunctionDefinition found = group.byName.get().get(key);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Returns the operator of a scalar function that is known to be here. */
  public static SqlOperator operator(String name) {
    return new ScalarOperator(requireNonNull(find(name), name));
  }

  /** Tells whether a function is called by its bare name, with no parentheses. */
  public static boolean isKeyword(String name) {
    return KEYWORDS.contains(name.toUpperCase(Locale.ROOT));
  }

  /** Describes each name of each function, in order. */
  public static List<SqlFunctionInfo> describe() {
    List<SqlFunctionInfo> functions = new ArrayList<>();
    for (Group group : GROUPS) {
      for (FunctionDefinition row : group.rows()) {
        for (String name : row.isInfix() ? List.<String>of() : row.names()) {
          String syntax = row.syntax().replace(row.name(), name);
          syntax += syntax.contains("(") || isKeyword(name) ? "" : "()";
          functions.add(new SqlFunctionInfo(name, group.category, syntax + ": " + row.summary()));
        }
      }
    }
    functions.sort(Comparator.comparing(SqlFunctionInfo::name));
    return functions;
  }
}
