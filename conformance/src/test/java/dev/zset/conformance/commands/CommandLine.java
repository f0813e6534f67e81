package dev.zset.conformance.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One command. Its words have one character for each byte. */
record CommandLine(List<String> words) {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");
  private static final Pattern ESCAPE = Pattern.compile("\\\\x(\\p{XDigit}{2})");

  static CommandLine of(String... words) {
    return new CommandLine(List.of(words));
  }

  /** Reads what {@link #toString} writes: words, in double quotes if need be, with hex escapes. */
  static CommandLine parse(String text) {
    return new CommandLine(
        WORD.matcher(bytesOf(text))
            .results()
            .map(word -> word.group(1) == null ? word.group(2) : unescape(word.group(1)))
            .toList());
  }

  static String bytesOf(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  private static String unescape(String quoted) {
    return ESCAPE
        .matcher(quoted)
        .replaceAll(
            hex ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(hex.group(1), 16))));
  }

  static String quote(String word) {
    if (word.matches("[!#-~]+")) {
      return word;
    }
    return word.chars()
        .mapToObj(
            c ->
                c >= ' ' && c <= '~' && c != '"' && c != '\\'
                    ? Character.toString(c)
                    : String.format(Locale.ROOT, "\\x%02x", c))
        .collect(Collectors.joining("", "\"", "\""));
  }

  String name() {
    return words.get(0).toUpperCase(Locale.ROOT);
  }

  int size() {
    return words.size();
  }

  /** Returns a word, or the empty string if there are too few. */
  String word(int at) {
    return at < words.size() ? words.get(at) : "";
  }

  boolean has(String keyword) {
    return words.stream().skip(1).anyMatch(keyword::equalsIgnoreCase);
  }

  CommandLine with(int at, String word) {
    List<String> changed = new ArrayList<>(words);
    changed.set(at, word);
    return new CommandLine(changed);
  }

  @Override
  public String toString() {
    return words.stream().map(CommandLine::quote).collect(Collectors.joining(" "));
  }
}
