package dev.zset.sql.internal.value;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A path of SQL/JSON, such as {@code strict $.items[0]."unit price"}, or else a {@link JaywayPath}.
 *
 * <p>In lax mode, the default, a step that finds nothing is no error, and a value and an array of
 * values stand in for each other.
 */
public final class JsonPath {
  private static final Pattern START =
      Pattern.compile("\\s*(?:(strict|lax)\\s+)?(\\$)?", Pattern.CASE_INSENSITIVE);
  private static final Pattern STEP =
      Pattern.compile(
          "\\s*(?:(?<size>\\.size\\(\\))|\\.(?<name>[^\\s.\\[\\]\"'()?]+)|\\.(?<quoted>\"(?:[^\"\\\\]++|\\\\.)*+\")"
              + "|\\[\\s*(?:(?<index>-?\\d{1,18}|last|\\*)|'(?<bracketed>[^']*)')\\s*])");

  private final boolean strict;
  private final List<Function<Json, List<Json>>> steps = new ArrayList<>();

  private final boolean saysLax;
  private final boolean plural;
  private final @Nullable JaywayPath extended;

  public JsonPath(String path) {
    Matcher matcher = START.matcher(path);
    boolean standard = matcher.lookingAt() && matcher.group(2) != null;
    strict = "strict".equalsIgnoreCase(matcher.group(1));
    saysLax = "lax".equalsIgnoreCase(matcher.group(1));
    String withoutMode = path.substring(Math.max(0, matcher.end(1))).strip();
    boolean wildcard = false;
    int end = path.stripTrailing().length();
    for (int at = matcher.end(); standard && at < end; ) {
      standard = matcher.usePattern(STEP).region(at, end).lookingAt();
      if (standard) {
        steps.add(stepOf(matcher));
        wildcard |= "*".equals(matcher.group("index")) || "*".equals(matcher.group("name"));
        at = matcher.end();
      }
    }
    extended = standard ? null : new JaywayPath(withoutMode);
    plural = extended == null ? wildcard : extended.isPlural();
  }

  /** Whether it asks for any number of values, as with a wildcard or a filter. */
  public boolean isPlural() {
    return plural;
  }

  /** Whether it starts with the word, and is not just lax by default. */
  public boolean saysLax() {
    return saysLax;
  }

  private Function<Json, List<Json>> stepOf(Matcher step) {
    String index = step.group("index");
    if (index != null) {
      return value -> elements(value, index);
    } else if (step.group("size") != null) {
      return value -> List.of(new Json(Integer.toString(elements(value, "*").size())));
    }
    String quoted = step.group("quoted");
    String name =
        quoted != null
            ? requireNonNull(Json.parse(quoted).text())
            : Objects.requireNonNullElse(step.group("name"), step.group("bracketed"));
    boolean all = "*".equals(step.group("name"));
    return value ->
        (strict ? List.of(value) : elements(value, "*"))
            .stream().flatMap(object -> members(object, name, all).stream()).toList();
  }

  private List<Json> members(Json value, String name, boolean all) {
    if (!value.isObject()) {
      return orNothing(null);
    }
    return all
        ? value.children().stream().map(Json.Child::value).toList()
        : orNothing(value.member(name));
  }

  private List<Json> elements(Json value, String index) {
    if (!value.isArray() && strict) {
      return orNothing(null);
    }
    Json array = value.isArray() ? value : new Json("[" + value.source() + "]");
    return index.equals("*")
        ? array.children().stream().map(Json.Child::value).toList()
        : orNothing(array.element(index.equals("last") ? -1 : Long.parseLong(index)));
  }

  private List<Json> orNothing(@Nullable Json found) {
    if (found == null && strict) {
      throw new SqlFailure(
          SqlState.BAD_VALUE, "The JSON does not have what the strict path asks for");
    }
    return found == null ? List.of() : List.of(found);
  }

  /** Returns the values that the path leads to. */
  public List<Json> find(Json root) {
    if (extended != null) {
      List<Json> found = extended.find(root);
      return found == null ? orNothing(null) : found;
    }
    List<Json> values = List.of(root);
    for (Function<Json, List<Json>> step : steps) {
      values =
          values.size() == 1
              ? step.apply(values.get(0))
              : values.stream().flatMap(value -> step.apply(value).stream()).toList();
    }
    return values;
  }
}
