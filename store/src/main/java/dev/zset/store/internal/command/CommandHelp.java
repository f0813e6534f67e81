package dev.zset.store.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toUnmodifiableMap;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;

/**
 * How to call a command, and what it does. The texts are in {@code help.txt}, so that they are
 * loaded only when somebody asks for help.
 *
 * @param syntax the name and the arguments; brackets enclose options, and bars part alternatives
 */
public record CommandHelp(String syntax, String summary) {
  private static final Map<String, CommandHelp> BY_NAME = load();

  public static CommandHelp of(Command command) {
    return Objects.requireNonNull(BY_NAME.get(command.name()), () -> "help.txt lacks " + command);
  }

  private static Map<String, CommandHelp> load() {
    try (InputStream in =
        Objects.requireNonNull(CommandHelp.class.getResourceAsStream("help.txt"))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .map(line -> line.split(": ", 2))
          .map(parts -> new CommandHelp(parts[0], parts[1]))
          .collect(toUnmodifiableMap(help -> help.syntax.split(" ", 2)[0], help -> help));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
