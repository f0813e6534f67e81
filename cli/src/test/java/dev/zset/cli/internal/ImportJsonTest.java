package dev.zset.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** JSON in its usual shapes, and gzip. The texts have backticks for double quotes. */
class ImportJsonTest {
  private static final Map<String, Double> EXPECTED = Map.of("ann", 1.234, "bob", -3.0);

  private final Cli cli = new Cli();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[\n{`member`:`ann`,`score`:1.234},\n{`member`:`bob`,`score`:-3}\n]",
        "{`member`:`ann`,`score`:1.234}\r\n\r\n{`score`:-3e0,`member`:`b\\u006fb`}",
        "[{`member`:`ann`,`score`:1.234}]\n[]\n[{`member`:`bob`,`score`:-3}]",
        "\uFEFF[{`Name`:`ann`,`Points`:`1.234`,`tags`:[{`a`:1}]},{`Name`:`bob`,`Points`:` -3`}]",
        "{`count`:2,`errors`:[],`data`:{`rows`:[{`id`:`ann`,`elo`:1.234},{`id`:`bob`,`elo`:-3}]}}",
        "{`ann`:1.234,`bob`:-3}",
        "{`updated`:`2025-03-01`,`scores`:{`ann`:1.234,`bob`:-3}}",
        "{`ann`:{`score`:1.234,`age`:5},`bob`:{`score`:-3,`age`:6}}",
        "[[`ann`,1.234],[`bob`,-3]]",
        "{`name`:[`ann`,`bob`],`age`:[5,null],`score`:[1.234,-3]}",
        "{`elo`:{`1`:-3,`0`:1.234},\n`name`:{`1`:`bob`,`0`:`ann`}}",
        "{`ann`:{`2023`:1.234},`bob`:{`2023`:`-3`}}",
        "[`score`,`member`]\n[1.234,`ann`]\n[-3,`bob`]",
        "[{'member':'ann','score':1.234}, /* last */ {member:'bob',score:-3,},]"
      })
  void usualShapesAreRead(String json) throws SQLException {
    load(json).succeeded();
    assertThat(cli.scores("lb")).isEqualTo(EXPECTED);
  }

  @Test
  void aCodeFenceIsPassedOverAndSpacesArePointedOut() throws SQLException {
    assertThat(cli.stdin("```json\n{\"`a \": 1}\n```\n").load().succeeded().err)
        .contains("\"`a \" on line 2 keeps its outer spaces");
    assertThat(cli.scores("lb")).isEqualTo(Map.of("`a ", 1.0));
  }

  @Test
  void oneRecordIsNotAMapOfMembers() throws SQLException {
    load("{`id`:7,`score`:10,`badges`:[{`name`:`x`,`points`:1}]}").succeeded();
    assertThat(cli.scores("lb")).isEqualTo(Map.of("7", 10.0));
  }

  @Test
  void nestedFieldsHaveDottedNamesAndAPathChoosesAmongLists() throws SQLException {
    String json = "{`old`:[{`a`:1}],`new`:{`rows`:[{`p`:{`id`:` a`},`s`:{`n`:2,`m`:3}}]},`z`:[[]]}";
    assertThat(load(json).failed()).contains("--path", "\"old\", \"new.rows\"");
    assertThat(load(json, "--path", "new.row").failed()).contains("no --path \"new.row\"");
    load(json, "--path", "new.rows", "--member", "p.id", "--score", "s.m").succeeded();
    assertThat(cli.scores("lb")).isEqualTo(Map.of(" a", 3.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [{`member`:`a`,`score`:1},{`member`:`b`                 | line 1, column 40: this is not valid JSON
          [{`member`:`a`,`score`:1},{`member`:`b`,`score`:null}]  | record 2: the score is missing
          [{`member`:`a`,`score`:1},null]                         | record 2: the member is missing
          [{`member`:`a`,`score`:1,`score`:2}]                    | "score" twice
          [{`member`:`a`,`score`:9007199254740993}]               | --round
          [{`member`:`\\ud83d`,`score`:1}]                        | surrogate
          [{`member`:`a`,`score`:1},[`b`,2]]                      | others are arrays
          [{`member`:`a`,`score`:1},{`member`:`a`,`score`:2}]     | also on record 1
          {`name`:[`a`,`b`],`score`:[1,null]}                     | record 2: the score is missing
          {`name`:{`0`:`a`,`1`:`b`},`score`:{`1`:1,`0`:2}}        | different orders
          """)
  void aFaultIsNamedWithItsPlace(String json, String message) {
    assertThat(load(json).failed()).contains(message, "Nothing was written");
  }

  @Test
  void anEmptyResultLoadsAndBracketsMayStartCsv() throws SQLException {
    assertThat(load("[]\n").succeeded().out).contains("0 members");
    load("[clan] ann,1").succeeded();
    assertThat(cli.scores("lb")).containsOnlyKeys("[clan] ann");
  }

  @ParameterizedTest
  @ValueSource(strings = {"member,score\nann,1.234\nbob,-3", "{\"ann\":1.234,\"bob\":-3}"})
  void gzipIsUnpackedAndMustBeWhole(String text) throws IOException, SQLException {
    byte[] packed = gzip(text.getBytes(UTF_8));
    assertThat(cli.stdin(Arrays.copyOf(packed, packed.length - 4)).load().failed())
        .contains("cut short", "Nothing was written");
    cli.stdin(packed).load().succeeded();
    assertThat(cli.scores("lb")).isEqualTo(EXPECTED);
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private Cli.Result load(String json, String... flags) {
    return cli.stdin(json.replace('`', '"')).load(flags);
  }
}
