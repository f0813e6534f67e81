package dev.zset.store.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CommandHelpTest {
  /** OBJECT and COMMAND show their one subcommand, and so more words than the arity. */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"OBJECT", "COMMAND"})
  void theSyntaxAgreesWithTheArity(Command command) {
    String syntax = CommandHelp.of(command).syntax();
    String shortest =
        syntax.replaceAll("\\[([^\\[\\]]|\\[[^]]*])*]", "").replaceAll("\\|[^()]*\\)", ")");
    int words = shortest.strip().split(" +", -1).length;
    assertThat(syntax.contains("[") ? -words : words).as(syntax).isEqualTo(command.arity());
  }

  @ParameterizedTest
  @EnumSource
  void everyCommandHasASyntaxAndASummary(Command command) {
    assertThat(CommandHelp.of(command).syntax()).startsWith(command.name());
    assertThat(CommandHelp.of(command).summary()).matches("[A-Z].*\\.");
  }
}
