package dev.zset.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.nio.charset.Charset;
import java.sql.SQLException;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One small table, as people and programs save it. */
class ImportVariantsTest {
  private static final String CLEAN = "member,score\notter,1234.5\nnight owl,-3\n";
  private static final Map<String, Double> EXPECTED = Map.of("otter", 1234.5, "night owl", -3.0);

  private final Cli cli = new Cli();

  static Stream<Arguments> ordinary() {
    return Stream.of(
        argumentSet("clean", CLEAN),
        argumentSet("CRLF", CLEAN.replace("\n", "\r\n")),
        argumentSet("CR", CLEAN.replace("\n", "\r")),
        argumentSet("no last line end", CLEAN.strip()),
        argumentSet("tabs", CLEAN.replace(',', '\t')),
        argumentSet("bars", CLEAN.replace(',', '|')),
        argumentSet("semicolons", CLEAN.replace(',', ';')),
        argumentSet("decimal comma", "member;score\notter;1234,5\nnight owl;-3"),
        argumentSet("thousands points", "member;score\notter;1.234,5\nnight owl;-3"),
        argumentSet("thousands spaces", "member;score\notter;1\u00A0234,5\nnight owl;−3"),
        argumentSet("accounts", "member,score\notter,\"$1,234.50\"\nnight owl,($3.00)"),
        argumentSet("exponents", "member,score\notter,1.2345E+03\nnight owl,-3e0"),
        argumentSet("full width", "ｍｅｍｂｅｒ,score\notter,１２３４.５\nnight owl,－３"),
        argumentSet("letter case", CLEAN.replace("member,score", "MEMBER,Score")),
        argumentSet("spaces", "member , score\n otter , 1234.5\n \"night owl\" , -3 "),
        argumentSet(
            "all quoted",
            "\"member\",\"score\"\n\"otter\",\"1234.5\"\n\"\",\"\"\n\"night owl\",\"-3\""),
        argumentSet("empty rows", CLEAN.replace("\n", "\n\n,\n  \n")),
        argumentSet("trailing delimiter", CLEAN.replace("\n", ",\n")),
        argumentSet("title", "Spring cup, final table\n\n" + CLEAN),
        argumentSet("title with quotes", "\"Spring\" cup\n" + CLEAN),
        argumentSet("export details", "Exported,2025-03-01\nRows,2\n" + CLEAN),
        argumentSet("two header rows", "Player,Points\n" + CLEAN),
        argumentSet("sep line", "sep=;\n" + CLEAN.replace(',', ';')),
        argumentSet("code fence", "```csv\n" + CLEAN + "```\n"),
        argumentSet(
            "more columns", "id,score,note,member\n1,1234.5,\"a\nb\",otter\n2,-3,,night owl"),
        argumentSet("usual names", "Rank,Player Name,Points\n1,otter,1234.5\n2,night owl,-3"),
        argumentSet("other names", "Pokal\nPunkte;Spieler\n1234,5;otter\n-3;night owl"),
        argumentSet("no header", "otter,1234.5\nnight owl,-3"),
        argumentSet("no header, decimal comma", "otter;1234,5\nnight owl;-3"));
  }

  @ParameterizedTest
  @MethodSource
  void ordinary(String file) throws SQLException {
    cli.stdin(file).load().succeeded();
    assertThat(cli.scores("lb")).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true, 雪豹",
    "UTF-16LE, true, 雪豹",
    "UTF-16BE, true, 🦊",
    "UTF-16LE, false, 雪豹",
    "GBK, false, 雪豹",
    "windows-1252, false, crème"
  })
  void encodings(String charset, boolean mark, String member) throws SQLException {
    String file = (mark ? "\uFEFF" : "") + "member\tscore\r\n" + member + "\t1\r\n";
    cli.stdin(file.getBytes(Charset.forName(charset))).load().succeeded();
    assertThat(cli.scores("lb")).isEqualTo(Map.of(member, 1.0));
  }

  static Stream<Arguments> unclear() {
    return Stream.of(
        argumentSet(
            "unknown columns", "a,b,c\notter,x,1234.5\nnight owl,y,-3", "--member a --score C"),
        argumentSet(
            "two candidates", "id,name,score\n1,otter,1234.5\n2,night owl,-3", "--member name"),
        argumentSet(
            "one name twice", "member,score,score\notter,0,1234.5\nnight owl,0,-3", "--score 3"),
        argumentSet("wide and headless", "otter,1234.5,x\nnight owl,-3,y", "--no-header"),
        argumentSet("other delimiter", CLEAN.replace(',', ':'), "--delimiter :"),
        argumentSet("units row", CLEAN.replace("score\n", "score\n,pts\n"), "--skip-lines 2"),
        argumentSet("totals row", CLEAN + "Total,1231.5\n", "--skip-lines 4"),
        argumentSet("footer", CLEAN + "\nPrinted on Monday\nPage 1", "--skip-lines 5-6"),
        argumentSet(
            "bare quotes",
            "member\tscore\tnote\notter\t1234.5\t\"a\" b\nnight owl\t-3",
            "--no-quotes"),
        argumentSet("repeats", CLEAN + "otter,7\n", "--duplicates max"));
  }

  @ParameterizedTest
  @MethodSource
  void unclear(String file, String flags) throws SQLException {
    String[] settlement = flags.split(" ", -1);
    assertThat(cli.stdin(file).load().failed()).contains(settlement[0], "Nothing was written");
    assertThat(cli.scores("lb")).isEmpty();
    cli.stdin(file).load(settlement).succeeded();
    assertThat(cli.scores("lb")).isEqualTo(EXPECTED);
  }
}
