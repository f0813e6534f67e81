package dev.zset.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import org.jline.terminal.spi.SystemStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportTest {
  private final Cli cli = new Cli();

  @Test
  void addsToASetAndSaysWhatChanged() throws SQLException {
    cli.run("-e", "ZADD lb 1 a 2 b").succeeded();
    assertThat(cli.stdin("member,score\nb,5\nc,6").load().succeeded().out)
        .isEqualTo("Imported 2 members into \"lb\": 1 new, 1 already there.\n");
    assertThat(cli.scores("lb")).isEqualTo(Map.of("a", 1.0, "b", 5.0, "c", 6.0));
  }

  @Test
  void badRowsAreNamedByLineAndNothingIsWritten() throws SQLException {
    String file = "Title\r\n\r\nmember,score\r\n\"a\r\nb\",1\r\n\r\nc,n/a\r\n,2\r\nd\r\ne,1,5";
    assertThat(cli.stdin(file).load().failed())
        .contains(
            "4 bad rows",
            "line 7: the score \"n/a\" is not a number",
            "line 8: the member is missing",
            "line 9: the score is missing",
            "line 10: the row has 3 fields",
            "Nothing was written");
    assertThat(cli.scores("lb")).isEmpty();
  }

  @Test
  void aBadLastRowStopsEveryBatch() throws SQLException {
    StringBuilder file = new StringBuilder("member,score\n");
    for (int i = 0; i < 5000; i++) {
      file.append("m" + i + ",1\n");
    }
    assertThat(cli.stdin(file + "z,?").load().failed()).contains("line 5002");
    assertThat(cli.scores("lb")).isEmpty();
  }

  @Test
  void manyBadRowsMakeAShortReport() {
    String report = cli.stdin("member,score\n" + "a,x\n".repeat(500)).load().failed();
    assertThat(report)
        .contains("500 bad rows", "line 11:", "490 others")
        .doesNotContain("line 12:");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NaN",
        "1d",
        "0x10",
        "1e999",
        "1e-999",
        "50%%",
        "1:75",
        "5m",
        "1 2",
        "1$2",
        "1.2.3",
        "12,34,5",
        "--1",
        "-",
        "2025-02-30",
        "2025-03-01T25:00",
        "9007199254740993",
        "#DIV/0!",
        "1²",
        "about 5"
      })
  void whatIsNoScoreIsRefused(String score) {
    assertThat(cli.stdin("member\tscore\na\t" + score).load().failed()).contains("line 2", score);
  }

  /** The epoch values are those of GNU date. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -inf                          | -Infinity        | --exact
          +Infinity                     | Infinity         |
          1.234                         | 1.234            |
          1.234                         | 1234             | --decimal comma
          1,234                         | 1234             | --decimal point
          0,125                         | 0.125            |
          12,34,567                     | 1234567          |
          9007199254740994              | 9007199254740994 |
          9007199254740993              | 9007199254740992 | --round
          2025-03-01                    | 1740787200       |
          2025/3/1 9:30                 | 1740821400       |
          2025-03-01T09:30:00Z          | 1740821400       | --zone Asia/Tokyo
          2025-03-01 15:00:00+05:30     | 1740821400       |
          2025-03-01 10:30:00.25 +0100  | 1740821400.25    |
          2025-03-01T09:30:00.123Z      | 1740821400123    | --millis
          2025-03-01T18:30              | 1740821400       | --zone Asia/Tokyo
          1969-12-31T23:59:59.5Z        | -0.5             |
          01/03/2025                    | 1740787200       | --date-format d/M/yyyy
          1-MAR-2025_9:30               | 1740821400       | --date-format d-MMM-yyyy_H:mm
          """)
  void scoresAreRead(String cell, double expected, String flags) throws SQLException {
    cli.stdin("member\tscore\na\t" + cell)
        .load(flags == null ? new String[0] : flags.split(" ", -1))
        .succeeded();
    assertThat(cli.scores("lb")).isEqualTo(Map.of("a", expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,234|--decimal",
        "1.234|--decimal",
        "01/03/2025|--date-format",
        "1 Mar 2025|--date-format",
        "01.03.2025|--date-format",
        "9007199254740993|--round"
      })
  void anUnclearScoreNamesItsFlag(String cell, String flag) {
    assertThat(cli.stdin("member;score\na;" + cell).load().failed()).contains("line 2", cell, flag);
  }

  @Test
  void aLaterRowSettlesTheDecimalMarkOfEarlierOnes() throws SQLException {
    cli.stdin("member;score\na;1.234\nb;5,678\nc;0,5").load().succeeded();
    assertThat(cli.scores("lb")).isEqualTo(Map.of("a", 1234.0, "b", 5.678, "c", 0.5));
  }

  @Test
  void aColumnKeepsToOneKindOfScore() {
    assertThat(cli.stdin("member;score\na;1.5\nb;2,5").load().failed())
        .contains("line 3", "decimal point of line 2");
    assertThat(cli.stdin("member,score\na,2025-03-01\nb,45717").load().failed())
        .contains("line 3", "line 2 has a date");
  }

  @ParameterizedTest
  @CsvSource({"first,2", "last,3", "min,1", "max,9", "sum,15"})
  void duplicatesFollowTheRuleAndAreReported(String rule, double expected) throws SQLException {
    Cli.Result result =
        cli.stdin("member,score\na,2\nb,0\na,9\na,1\na,3").load("--duplicates", rule);
    assertThat(result.succeeded().err).contains("3 duplicates", "line 4: \"a\" is also on line 2");
    assertThat(cli.scores("lb")).isEqualTo(Map.of("a", expected, "b", 0.0));
  }

  @Test
  void duplicatesThatAgreeNeedNoRule() throws SQLException {
    assertThat(cli.stdin("member,score\na,2\na,2").load().succeeded().err).contains("1 duplicate");
    assertThat(cli.scores("lb")).isEqualTo(Map.of("a", 2.0));
  }

  @Test
  void aSumThatIsNoNumberWritesNothing() {
    assertThat(cli.stdin("a,inf\na,-inf").load("--duplicates", "sum").failed())
        .contains("line 2", "Nothing was written");
  }

  @ParameterizedTest
  @ValueSource(strings = {"score,joined\n1,2025-03-01", "rank,score\n0,5", "a,b\n1,2"})
  void numbersAreNotGuessedToBeMembers(String file) {
    assertThat(cli.stdin(file).load().failed()).contains("no column is named member", "--member");
  }

  @Test
  void aMemberMayBeCalledTotal() throws SQLException {
    cli.stdin("member,score\na,1\nb,2\nTotal,50").load().succeeded();
    assertThat(cli.scores("lb")).containsEntry("Total", 50.0);
    cli.stdin("member,score\na,1\nb,2\nTotal,3").load("--keep-total").succeeded();
    assertThat(cli.scores("lb")).containsEntry("Total", 3.0);
  }

  @Test
  void anOpenQuoteIsNamedByTheLineItStartsOn() {
    String start = "member,score\na,1\n\"b,2\n";
    assertThat(cli.stdin(start + "c,3\n").load().failed()).contains("line 3", "not closed");
    assertThat(cli.stdin(start + "c,3\n".repeat(1_100_000)).load().failed())
        .contains("line 3", "limit");
  }

  @Test
  void anEmptyFileIsAnErrorButAnEmptyTableIsNot() {
    assertThat(cli.stdin("\n").load().failed()).contains("empty");
    assertThat(cli.stdin("member,score\n").load().succeeded().out).contains("0 members");
  }

  @Test
  void aKeyOfAnotherTypeIsLeftAlone() {
    cli.run("-e", "SADD lb x").succeeded();
    assertThat(cli.stdin("a,1").load().failed()).contains("WRONGTYPE", "Nothing was written");
  }

  @Test
  void progressShowsOnlyOnATerminal() {
    assertThat(cli.stdin("a,1").load().succeeded().err).doesNotContain("\r");
    cli.terminalStreams = Set.of(SystemStream.Error);
    assertThat(cli.stdin("a,1").load().succeeded().err).contains("Checking [", "100%", "Writing ");
  }
}
