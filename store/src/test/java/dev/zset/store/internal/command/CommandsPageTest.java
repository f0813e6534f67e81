package dev.zset.store.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class CommandsPageTest {
  /** The page gives the one subcommand that each has, and so more words than the arity. */
  private static final Set<Command> CONTAINERS = Set.of(Command.OBJECT, Command.COMMAND);

  @Test
  void thePageListsEveryCommandWithItsArityAndAccess() throws IOException {
    List<Command> listed = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of("..", "docs", "commands.md"))) {
      if (line.startsWith("| `")) {
        String[] cells = line.replace("`", "").split("\\|", -1);
        for (String name : cells[1].split(",", -1)) {
          Command command = CommandTable.find(name.strip());
          assertThat(command).as(name).isNotNull();
          assertThat(cells[3].strip()).as(name).isEqualTo(access(command));
          if (!CONTAINERS.contains(command)) {
            assertThat(arity(cells[2])).as(name).isEqualTo(command.arity());
          }
          listed.add(command);
        }
      }
    }
    assertThat(listed).containsExactlyInAnyOrderElementsOf(CommandTable.all());
  }

  private static String access(Command command) {
    return command.isBlocking() ? "blocking" : command.isWrite() ? "write" : "read";
  }

  private static long arity(String arguments) {
    String required = arguments.replaceAll("\\[.*?]", "");
    long words = 1 + Pattern.compile("\\S+").matcher(required).results().count();
    return arguments.contains("[") ? -words : words;
  }
}
