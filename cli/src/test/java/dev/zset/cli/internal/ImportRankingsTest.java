package dev.zset.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisServer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What real ranking tables have: odd headers, several boards, gaps, times and percentages. */
class ImportRankingsTest {
  private static final String BOARDS = "key,member,score\nweek1,ann,10\nweek1,bob,20\nweek2,cy,5";

  private final Cli cli = new Cli();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Country,2023/China,1410/India,1428              |
          COUNTRY;2023-12-31/China;1410/India;1428        |
          Country,2022,2023/China,1,1410/India,2,1428     | --member 1 --score 3
          Country,2022,2023/China,1,1410/India,2,1428     | --score 2023
          Land,2023/China,1410/India,1428                 | --header
          Rank,Nation,Code,Millions/1,India,IN,1428/2,China,CN,1410 |
          ,,/,China,1410/,India,1428                      |
          """)
  void aHeadingThatLooksLikeAScoreIsNoMember(String lines, String flags) throws SQLException {
    cli.stdin(lines.replace('/', '\n')).load(split(flags)).succeeded();
    assertThat(cli.scores("lb")).isEqualTo(Map.of("China", 1410.0, "India", 1428.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Pos,Driver,Team,Points\n1,ann,Red,25",
        "Team,Player,Points\nRed,ann,25",
        "country,athlete,points\nSWE,ann,25",
        "points,Runner,rank\n25,ann,1",
        "Team,City,Points\nann,Oslo,25"
      })
  void peopleAreRankedBeforeTheirTeamsAndCountries(String file) throws SQLException {
    cli.stdin(file).load().succeeded();
    assertThat(cli.scores("lb")).isEqualTo(Map.of("ann", 25.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Land,2023\nChina,1410", "Lauf,5000\nann,14:20", "city,7\ntown,3"})
  void aDoubtfulFirstRowStopsTheImport(String file) throws SQLException {
    assertThat(cli.stdin(file).load().failed()).contains("line 1", "--header or --no-header");
    assertThat(cli.scores("lb")).isEmpty();
    cli.stdin(file).load("--header").succeeded();
    assertThat(cli.scores("lb")).hasSize(1);
  }

  @Test
  void aFirstRowWithoutAResultIsNoHeader() {
    assertThat(cli.stdin("ann,DNF\nbob,5").load().failed()).contains("line 1", "DNF");
  }

  @Test
  void theScoresAreGuessedOnlyIfOneColumnCouldHoldThem() {
    assertThat(cli.stdin("name,age,time\nann,31,2:03:45").load().failed()).contains("--score");
    assertThat(cli.stdin("name,age,time\nann,31,out\nbob,40,2:03:45").load().failed())
        .contains("--score");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Pos,Skier,Country,Points\n1,ann,NOR,9", "uid,country,score\n7,NOR,9"})
  void aCountryAfterAnotherColumnIsNotGuessedToBeTheMember(String file) {
    assertThat(cli.stdin(file).load().failed()).contains("no column is named member");
  }

  @Test
  void aKeyColumnKeepsBoardsApart() throws SQLException {
    assertThat(byKey(BOARDS + "\nweek2,ann,7", "key").succeeded().out)
        .contains("4 members into 2 keys");
    assertThat(cli.scores("week1")).isEqualTo(Map.of("ann", 10.0, "bob", 20.0));
    assertThat(cli.scores("week2")).isEqualTo(Map.of("ann", 7.0, "cy", 5.0));

    byKey("team,player,points\nred,ann,1", "team", "--key-prefix", "t:").succeeded();
    byKey("blue,bob,2", "1", "--key-prefix", "t:").succeeded();
    assertThat(cli.scores("t:red")).isEqualTo(Map.of("ann", 1.0));
    assertThat(cli.scores("t:blue")).isEqualTo(Map.of("bob", 2.0));
  }

  @Test
  void mergedBoardsAndColumnsLeftOutAreReported() {
    assertThat(cli.stdin(BOARDS).load().succeeded().err)
        .contains("Left out: column \"key\"", "Warning:", "--key-column");
    assertThat(cli.stdin("key,member,score,x\nk,a,1,2\nk,b,1,2").load().succeeded().err)
        .contains("Left out: columns \"key\", \"x\"")
        .doesNotContain("--key-column");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json"})
  void anExportOfAllEntriesLoadsBack(String format) {
    String all = "SELECT * FROM sys.entries ORDER BY key, member";
    Cli source = new Cli();
    source.run("-e", "ZADD =a 1 x -inf \"\\xff\"; ZADD \"b,\\xfe\" 0.1 x 2 ' y'").succeeded();
    Cli.Result export = source.run("--format", format, "-e", all).succeeded();
    cli.stdin(export.bytes).run("import", "--key-column", "key", "-").succeeded();
    assertThat(cli.run("--format", format, "-e", all).out).isEqualTo(export.out).contains("0.1");
  }

  @Test
  void aKeyOfAnotherTypeIsNamed() {
    cli.run("-e", "SADD week2 x").succeeded();
    assertThat(byKey(BOARDS, "key").failed()).contains("\"week2\"", "WRONGTYPE", "2 of 3 members");
  }

  @Test
  void badRowsAreSkippedCountedAndPlaced() throws SQLException {
    String file = "name,score\nann,91\nbob,\ncy,DNF\ndee,NA\ned,70\n" + "x,-\n".repeat(10);
    assertThat(cli.stdin(file).load().failed()).contains("--skip-bad-rows");
    assertThat(cli.stdin(file).load("--skip-bad-rows").succeeded().err)
        .contains("Skipped 13 bad rows", "line 3: the score is missing", "3 others: 14-16");
    assertThat(cli.scores("lb")).isEqualTo(Map.of("ann", 91.0, "ed", 70.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.234",
        "01/03/2025",
        "9007199254740993",
        "2025-03-01",
        "1:02",
        "5%",
        "1.2M",
        "950K",
        "$3 bn",
        "12 pts",
        "2830*"
      })
  void aScoreThatIsOnlyUnclearIsNeverSkipped(String score) throws SQLException {
    assertThat(cli.stdin("member;score\na;100\nb;" + score).load("--skip-bad-rows").failed())
        .contains("line 3", "Nothing was written");
    assertThat(cli.scores("lb")).isEmpty();
  }

  @Test
  void skippingEveryRowIsAnError() {
    assertThat(cli.stdin("member,score\na,x").load("--skip-bad-rows").failed())
        .contains("only bad rows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2:03:45            | 7425    |
          02:03:45.5         | 7425.5  |
          1:23.456           | 83.456  |
          1:23,456           | 83.456  | --hours-minutes
          2:03               | 123     |
          2:03               | 7380    | --hours-minutes
          125:30             | 7530    |
          83:45:14           | 301514  |
          -0:01.5            | -1.5    |
          1 day, 2:03:45     | 93825   |
          2h 3m 45s          | 7425    |
          PT1M23.456S        | 83.456  |
          9,58 s             | 9.58    |
          19.5%              | 19.5    |
          19,5 %             | 19.5    |
          (3%)               | -3      |
          """)
  void durationsAndPercentagesAreRead(String cell, double expected, String flags)
      throws SQLException {
    cli.stdin("member;score\na;" + cell).load(split(flags)).succeeded();
    assertThat(cli.scores("lb")).isEqualTo(Map.of("a", expected));
  }

  @Test
  void timesUnderAMinuteMayBePlainNumbers() throws SQLException {
    cli.stdin("name;time\na;59,812\nb;1:02,3").load().succeeded();
    assertThat(cli.scores("lb")).isEqualTo(Map.of("a", 59.812, "b", 62.3));
  }

  @ParameterizedTest
  @CsvSource({"1:31:44.742,+22.457", "1:31:44,+1:02", "91.5%,0.88", "2:03:45,45717"})
  void scoresInDifferentUnitsDoNotMix(String first, String second) {
    assertThat(cli.stdin("name,score\na," + first + "\nb," + second).load().failed())
        .contains("line 3", "but line 2 has");
  }

  @Test
  void detailsBecomeHashesAndAView() {
    String file =
        """
        id,score,Full name,it's "x",Place,,Full name
        7,95,Ana,'=1,Oslo,u,A.
        8,1,Old,,,,
        8,90,Bo,,,,
        8,2,New,,,,
        """;
    try (RedisServer server = RedisServer.start()) {
      Cli redis = new Cli(server.jdbcUrl());
      assertThat(redis.stdin(file).load("--details", "p':", "--duplicates", "max").succeeded().out)
          .endsWith(
              """
              CREATE VIEW "lb_details" AS
              SELECT place, member, score,
                HGET('p'':' || member, 'Full name') AS "Full name",
                HGET('p'':' || member, 'it''s "x"') AS "it's ""x\""",
                HGET('p'':' || member, 'Place') AS "Place_2",
                HGET('p'':' || member, 'column_6') AS "column_6",
                HGET('p'':' || member, 'Full name_2') AS "Full name_2"
              FROM leaderboards."lb";
              """);
      assertThat(server.call("HGET", "p':7", "it's \"x\"")).contains("=1");
      assertThat(server.call("HLEN", "p':7")).contains("5");
      assertThat(server.call("HGET", "p':8", "Full name")).contains("Bo");
      assertThat(server.call("HLEN", "p':8")).contains("1");

      redis.stdin("key,member,score,laps\nw1,ann,1,30\nw2,ann,2,40");
      assertThat(redis.run("import", "--key-column", "key", "--details", "d:", "-").succeeded().out)
          .contains("HGET('d:' || key || ':' || member, 'laps')", "FROM sys.entries;");
      assertThat(server.call("HGET", "d:w1:ann", "laps")).contains("30");
      assertThat(server.call("HGET", "d:w2:ann", "laps")).contains("40");

      assertThat(redis.stdin("member,score,x\n1,1,a").load("--details", "w").failed())
          .contains("--details", "WRONGTYPE", "part-way");
      assertThat(redis.stdin("member,score,x\nb,1,a").load("--details", "l").failed())
          .contains("line 2", "Nothing was written");
    }
  }

  private Cli.Result byKey(String file, String column, String... flags) {
    List<String> arguments = new ArrayList<>(List.of("import", "--key-column", column, "-"));
    arguments.addAll(List.of(flags));
    return cli.stdin(file).run(arguments.toArray(String[]::new));
  }

  private static String[] split(String flags) {
    return flags == null ? new String[0] : flags.split(" ", -1);
  }

  @Test
  void thePrintedViewShowsTheDetails() {
    Cli embedded = new Cli();
    String one =
        embedded
            .stdin("id,score,\"it's \"\"x\"\"\",Place\n7,95,Ana,Oslo\n8,90,Bo,")
            .load("--details", "p':")
            .succeeded()
            .out;
    assertThat(throughView(embedded, one, "SELECT * FROM lb_details"))
        .containsExactly("1,7,95,Ana,Oslo", "2,8,90,Bo,");

    embedded.stdin("key,member,score,laps\nw1,ann,1,30\nw2,ann,2,40");
    String many =
        embedded.run("import", "--key-column", "key", "--details", "d:", "-").succeeded().out;
    assertThat(
            throughView(embedded, many, "SELECT * FROM d_details WHERE key LIKE 'w%' ORDER BY key"))
        .containsExactly("w1,ann,1,30", "w2,ann,2,40");
  }

  private static List<String> throughView(Cli cli, String importOutput, String query) {
    String view = importOutput.substring(importOutput.indexOf("CREATE VIEW"));
    return cli.run("--format", "csv", "-e", view, "-e", query)
        .succeeded()
        .out
        .lines()
        .skip(1)
        .toList();
  }
}
