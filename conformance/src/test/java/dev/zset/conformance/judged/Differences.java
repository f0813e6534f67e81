package dev.zset.conformance.judged;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The listed differences from the judges, in {@code judged/differences.txt}, which says how to read
 * them.
 */
final class Differences {
  /** How to judge one call. A null template means that the judge is not asked. */
  record Ruling(String h2, String postgres, boolean close, boolean asDoubles, boolean unjudged) {}

  private record Entry(Pattern signature, Pattern values, String action, String template) {}

  private final List<Entry> entries = new ArrayList<>();

  Differences() throws IOException {
    for (String line : Files.readAllLines(Path.of("src/test/resources/judged/differences.txt"))) {
      if (!line.startsWith("#") && !line.isEmpty()) {
        String[] sides = line.split(" => ", 2);
        String[] when = sides[0].split(" with ", 2);
        String[] then = sides[1].split(" ", 2);
        entries.add(
            new Entry(
                Pattern.compile(when[0]),
                Pattern.compile(when.length > 1 ? when[1] : "", Pattern.MULTILINE),
                then[0],
                then.length > 1 ? then[1] : null));
      }
    }
  }

  Ruling on(Form form, List<Term> arguments) {
    String signature = signature(form, arguments);
    String values =
        IntStream.range(0, Term.ROWS)
            .mapToObj(
                row ->
                    arguments.stream()
                        .map(term -> String.valueOf(term.values().get(row)))
                        .collect(Collectors.joining("¦")))
            .collect(Collectors.joining("\n", "", "\n"));
    Map<String, String> actions = new HashMap<>();
    for (Entry entry : entries) {
      if (entry.signature.matcher(signature).matches() && entry.values.matcher(values).find()) {
        actions.putIfAbsent(
            entry.action,
            Objects.requireNonNullElse(entry.template, form.template()).replace("$0", form.name()));
      }
    }
    boolean postgres = actions.containsKey("postgres");
    return new Ruling(
        postgres ? null : actions.getOrDefault("h2", form.template()),
        actions.getOrDefault("postgres", form.template()),
        actions.containsKey("close"),
        actions.containsKey("doubles"),
        actions.containsKey("unjudged"));
  }

  /**
   * Returns the name with the types of the arguments, or the words themselves: {@code
   * CAST(REAL,INT8)}.
   */
  static String signature(Form form, List<Term> arguments) {
    return arguments.stream()
        .map(term -> term.type() == Type.WORD ? term.sql() : term.type().name())
        .collect(Collectors.joining(",", form.name() + "(", ")"));
  }
}
