package dev.zset.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShellTest {
  private final Cli cli = new Cli();

  @TempDir Path folder;

  @Test
  void sqlWaitsForItsSemicolonAndAnErrorEndsNothing() throws Exception {
    TestTerminal user = start();
    user.enter("ZADD lb 1 雪 2 \"a\\x21!\"\r", "1 row (");
    user.enter("SELECT oops FROM lb;\r", "Error:", "^");
    user.enter("SELECT member\rFROM lb\rWHERE score > 1;\r", "| a!!", "1 row (");
    assertThat(user.leave()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          zrevrangebys<TAB>lb 1 1                      | zrevrangebyscore lb 1 1
          ZCARD cup<TAB>                               | ZCARD cup:eu
          ZCARD two<TAB>                               | ZCARD "two words"
          ZRANGE lb 0 1 withs<TAB>                     | ZRANGE lb 0 1 withscores
          sel<TAB>mem<TAB>fro<TAB>lb;                  | select member from lb;
          SELECT * FROM cu<TAB>;                       | SELECT * FROM "cup:eu" ;
          SELECT * FROM "tw<TAB>;                      | SELECT * FROM "two words" ;
          SELECT * FROM sel<TAB>;                      | SELECT * FROM "select" ;
          SELECT * FROM lea<TAB>l<TAB>WHERE pla<TAB>=1; | SELECT * FROM leaderboards.lb WHERE place =1;
          SELECT * FROM sys.en<TAB>WHERE key='cu<TAB>; | SELECT * FROM sys.entries WHERE key='cup:eu' ;
          SELECT media<TAB>(1);                        | SELECT median (1);
          PING; \\form<TAB>j<TAB>                      | PING; \\format json
          """)
  void tabCompletes(String keys, String completed) throws Exception {
    cli.run("-e", "ZADD lb 1 a; ZADD cup:eu 1 a; ZADD 'two words' 1 a; ZADD select 1 a")
        .succeeded();
    TestTerminal user = start();
    user.enter(keys.replace("<TAB>", "\t") + "\r", "1 row (");
    user.leave();
    assertThat(Files.readString(history()).strip().replace("\\\\", "\\")).endsWith(":" + completed);
  }

  @Test
  void historyOutlivesTheShellButKeepsNoPassword() throws Exception {
    TestTerminal first = start();
    first.enter("SELECT 6\r* 7 AS n;\r", "| 42 |");
    first.enter("AUTH sesame\r", "Error:");
    first.leave();
    assertThat(Files.readString(history())).contains("SELECT 6").doesNotContain("sesame");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(history())))
        .isEqualTo("rw-------");

    TestTerminal second = start();
    second.enter("\20\r", "| 42 |");
    second.leave();
  }

  @Test
  void ctrlCCancelsABlockingPopAndTheRestOfItsLine() throws Exception {
    TestTerminal user = start();
    user.enter("BZPOPMIN nothing 0; ZADD lb 1 a\r");
    user.until(ShellTest::isExecuting, "the pop");
    user.press("\3");
    user.await("Error:");
    user.enter("PING\r", "PONG");
    user.leave();
    assertThat(cli.scores("lb")).isEmpty();
  }

  @Test
  void ctrlCDropsAHalfTypedStatement() throws Exception {
    TestTerminal user = start();
    user.enter("SELECT 'open\r", "   > ");
    user.press("\3");
    user.enter("PING\r", "PONG");
    user.enter("exit\r");
    assertThat(user.status()).isZero();
  }

  private static boolean isExecuting() {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(thread -> thread.getKey().getName().equals("zsql"))
        .filter(thread -> thread.getKey().getState() != Thread.State.RUNNABLE)
        .flatMap(thread -> Arrays.stream(thread.getValue()))
        .anyMatch(frame -> frame.getClassName().startsWith("dev.zset.jdbc"));
  }

  private TestTerminal start() throws Exception {
    return new TestTerminal(cli, history(), "--url", cli.url);
  }

  private Path history() {
    return folder.resolve("history");
  }
}
