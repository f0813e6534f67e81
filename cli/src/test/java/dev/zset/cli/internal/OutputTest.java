package dev.zset.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutputTest {
  private static final String ALL = "ZRANGE lb 0 -1 WITHSCORES";

  private final Cli cli = new Cli();

  @Test
  void tablesAlignWideTextAndEscapeControls() {
    cli.run("-e", "ZADD lb 1 雪豹 2.5 🦊 300 \"a\\n\\x1b\" inf \"\\xff \"").succeeded();
    assertThat(cli.run("-e", ALL).succeeded().out)
        .isEqualTo(
            """
            +----------+-------+
            | member   | score |
            +----------+-------+
            | 雪豹     |     1 |
            | 🦊       |   2.5 |
            | a\\n\\x1b  |   300 |
            | \\xff\\x20 |   inf |
            +----------+-------+
            4 rows
            """);
  }

  @Test
  void aTableThatWidensRepeatsItsHeaderAndLosesNothing() {
    fill(2500);
    cli.run("-e", "ZADD lb 1500.5 a-much-longer-member").succeeded();
    String table = cli.run("-e", ALL).succeeded().out;
    assertThat(table.lines().filter(line -> line.startsWith("| member"))).hasSize(2);
    assertThat(table.lines().filter(line -> line.matches("\\| m\\d+ .*"))).hasSize(2500);
    assertThat(table).contains("| a-much-longer-member | 1500.5 |").endsWith("2,501 rows\n");
  }

  @Test
  void csvKeepsTextFromBecomingAFormula() {
    cli.run("-e", "ZADD lb -inf =1+1 -2 +a -1 -b 0 @c 1 \"\\t=d\" 2 \" =e\" 3 \"'=f\" 4 \"'tis\"")
        .succeeded();
    assertThat(cli.run("--format", "csv", "-e", ALL).succeeded().out)
        .isEqualTo(
            """
            member,score
            '=1+1,-inf
            '+a,-2
            '-b,-1
            '@c,0
            "'\t=d",1
            ' =e,2
            ''=f,3
            'tis,4
            """);
    assertThat(cli.run("--format", "csv", "-e", "SELECT -1 AS \"=x\"").out).isEqualTo("'=x\n-1\n");
  }

  @Test
  void exactCsvHasTheVeryBytes() {
    cli.run("-e", "ZADD lb 1 =1+1 2 \"\\xff\" 3 'a\"b,c' 4 \"\"").succeeded();
    byte[] csv = cli.run("--format", "csv", "--exact", "-e", ALL).succeeded().bytes;
    assertThat(new String(csv, ISO_8859_1))
        .isEqualTo("member,score\n=1+1,1\n\377,2\n\"a\"\"b,c\",3\n\"\",4\n");
  }

  @Test
  void nullIsNotEmptyText() {
    String query = "SELECT NULLIF('a', 'a') AS n, '' AS e";
    assertThat(cli.run("--format", "csv", "-e", query).out).isEqualTo("n,e\n,\"\"\n");
    assertThat(cli.run("--format", "json", "-e", query).out).contains("{\"n\":null,\"e\":\"\"}");
    assertThat(cli.run("-e", query).out).contains("| NULL |   |");
  }

  @Test
  void jsonIsTypedAndEscaped() {
    cli.run("-e", "ZADD lb 0.1 \"雪\\\"\\\\\\n\\x01\\xff\" inf 12").succeeded();
    String query = "SELECT member, score, rank > 0 AS later, rank AS later FROM lb";
    assertThat(cli.run("--format", "JSON", "-e", query, "-e", "ZRANGE none 0 -1").succeeded().out)
        .isEqualTo(
            """
            [
            {"member":"雪\\"\\\\\\n\\u0001\\udcff","score":0.1,"later":false,"later_2":0},
            {"member":"12","score":"inf","later":true,"later_2":1}
            ]
            []
            """);
  }

  @Test
  void timingsAndCountsStayOutOfData() {
    Cli.Result result =
        cli.run("--format", "csv", "--timing", "-e", "INSERT INTO lb VALUES ('a', 1)").succeeded();
    assertThat(result.out).isEmpty();
    assertThat(result.err).matches("1 row affected \\([\\d.]+ m?s\\)\n");
  }

  @Test
  void aReaderThatLeavesEndsTheOutputQuietly() {
    fill(20_000);
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(Zsql.run(cli.console(failing("Broken pipe"), err), "--url", cli.url, "-e", ALL))
        .isEqualTo(141);
    assertThat(err.size()).isZero();
  }

  @Test
  void aFullDiskIsAnError() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(Zsql.run(cli.console(failing("No space left"), err), "-e", "PING")).isEqualTo(1);
    assertThat(err.toString(ISO_8859_1)).contains("No space left");
  }

  private void fill(int members) {
    String pairs =
        IntStream.range(0, members).mapToObj(i -> i + " m" + i).collect(Collectors.joining(" "));
    cli.run("-e", "ZADD lb " + pairs).succeeded();
  }

  private static OutputStream failing(String message) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        throw new IOException(message);
      }
    };
  }
}
