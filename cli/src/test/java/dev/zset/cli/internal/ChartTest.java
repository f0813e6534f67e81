package dev.zset.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChartTest {
  private final Cli cli = new Cli();

  @Test
  void barsAreInProportionToTheScoresAndNotTheRanks() {
    assertThat(chart("ZADD lb 100 雪 25 otter 0.01 c", "SELECT * FROM lb"))
        .endsWith(
            """
            member  score  rank  score
            c        0.01     0  ▏
            otter      25     1  ██▌
            雪        100     2  ██████████
            3 rows
            """);
  }

  @Test
  void aHistogramChartsItsCounts() {
    assertThat(
            chart(
                "ZADD lb 1 a 2 b 15 c",
                "SELECT FLOOR(score / 10) * 10 AS bucket_start, COUNT(*) AS total FROM lb"
                    + " GROUP BY 1 ORDER BY 1"))
        .contains("           0      2  ██████████\n          10      1  █████\n");
  }

  @Test
  void negativeBarsGoLeftAndInfiniteOnesToTheEdge() {
    assertThat(chart("ZADD lb -5 aaaaaaaaaaaa 0 b 5 c inf d", "ZRANGE lb 0 -1 WITHSCORES"))
        .contains(
            """
            aaaaaaaaaaaa     -5  █████
            b                 0
            c                 5       █████
            d               inf       █████
            """);
  }

  @Test
  void whatHasNoLabelAndNumberIsATable() {
    assertThat(chart("ZADD lb 1 a", "PING")).contains("| PONG");
  }

  @Test
  void aChartOfTooManyRowsIsRefused() {
    String members =
        IntStream.range(0, 1001).mapToObj(i -> " 1 m" + i).collect(Collectors.joining());
    assertThat(cli.run("--format", "chart", "-e", "ZADD lb" + members, "-e", "TABLE lb").failed())
        .contains("1,000 rows", "LIMIT");
  }

  /** Each result has 21 columns of text, which leaves ten for its bars. */
  private String chart(String setup, String query) {
    cli.environment.put("COLUMNS", "32");
    return cli.run("--format", "chart", "-e", setup, "-e", query).succeeded().out;
  }
}
