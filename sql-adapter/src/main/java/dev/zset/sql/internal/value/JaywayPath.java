package dev.zset.sql.internal.value;

import com.jayway.jsonpath.Configuration;
import com.jayway.jsonpath.InvalidPathException;
import com.jayway.jsonpath.PathNotFoundException;
import com.jayway.jsonpath.spi.json.JsonSmartJsonProvider;
import com.jayway.jsonpath.spi.mapper.JsonSmartMappingProvider;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A path in Jayway's JSONPath, which adds filters, slices, descent and functions to SQL/JSON's. */
final class JaywayPath {
  /** Names its providers, since an application can change Jayway's defaults. */
  private static final Configuration CONFIGURATION =
      Configuration.builder()
          .jsonProvider(new JsonSmartJsonProvider())
          .mappingProvider(new JsonSmartMappingProvider())
          .build();

  private static final Pattern QUOTED =
      Pattern.compile("'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"");

  private final String path;
  private final boolean plural;

  JaywayPath(String path) {
    this.path = path;
    // No timeout could stop a match inside Jayway.
    if (QUOTED.matcher(path).replaceAll("").contains("=~")) {
      throw new SqlFailure(
          SqlState.UNSUPPORTED, "A JSON path cannot use =~; apply REGEXP_LIKE to its result");
    }
    plural = !compile().isDefinite();
  }

  boolean isPlural() {
    return plural;
  }

  /** Returns null if a step leads nowhere. */
  @Nullable List<Json> find(Json root) {
    // Compiled anew, since a compiled path keeps its functions' arguments from the last document.
    com.jayway.jsonpath.JsonPath compiled = compile();
    Object document = root.toJava();
    if (document == null) {
      return null;
    }
    Object found;
    try {
      found = compiled.read(document, CONFIGURATION);
    } catch (PathNotFoundException e) {
      return null;
    } catch (InvalidPathException e) {
      throw invalid(e);
    } catch (RuntimeException e) {
      throw new SqlFailure(SqlState.BAD_VALUE, "The JSON does not fit the path " + path, e);
    }
    if (found == null && path.endsWith(")")) {
      return null; // A function that does not apply, such as the length of a number.
    }
    return plural && found instanceof List<?> values
        ? values.stream().map(Json::fromJava).toList()
        : List.of(Json.fromJava(found));
  }

  private com.jayway.jsonpath.JsonPath compile() {
    try {
      return com.jayway.jsonpath.JsonPath.compile(path);
    } catch (RuntimeException e) {
      throw invalid(e);
    }
  }

  private SqlFailure invalid(RuntimeException cause) {
    return new SqlFailure(
        SqlState.BAD_ARGUMENT,
        "'" + path + "' is not a JSON path such as $.name, $.items[0] or $.items[?(@.price > 5)]",
        cause);
  }
}
