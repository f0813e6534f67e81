package dev.zset.store.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CommandsPageTest {
  /** The page gives the one subcommand that each has, and so more words than the arity. */
  private static final Set<Command> CONTAINERS = Set.of(Command.OBJECT, Command.COMMAND);

  @Test
  void theCostsPageListsEveryCommandWithItsArityAndAccess() throws IOException {
    List<Command> listed = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of("..", "docs", "internals", "command-costs.md"))) {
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

  @Test
  void theUsersPageNamesEveryCommand() throws IOException {
    List<String> named =
        Files.readAllLines(Path.of("..", "docs", "commands.md")).stream()
            .filter(line -> line.matches("\\|[^|]+\\|[A-Z ]+\\|"))
            .flatMap(line -> Stream.of(line.split("\\|", -1)[2].strip().split(" ", -1)))
            .toList();
    assertThat(named)
        .containsExactlyInAnyOrderElementsOf(
            CommandTable.all().stream().map(Command::name).toList());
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
