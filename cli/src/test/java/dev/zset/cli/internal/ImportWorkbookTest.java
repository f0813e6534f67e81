package dev.zset.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks as ECMA-376 describes them, written here part by part. */
class ImportWorkbookTest {
  private static final String HEADER = row(text("Player"), text("Score"));

  private final Cli cli = new Cli();

  /** A day is 1, and 1 March 2025 is day 45717. The epoch values are those of GNU date. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1.234                | General             | 1.234
          1234.5678            | #,##0.0 "days"      | 1234.5678
          1.5E3                | [Red]0.00E+00       | 1500
          0.91500000000000004  | 0.0%                | 91.5
          0.07                 | 0%                  | 7
          7                    | 0"%"                | 7
          45717                | d/m/yyyy            | 1740787200
          45717.395833333336   | [$-409]mmm d h:mm   | 1740821400
          8.59375E-2           | h:mm:ss             | 7425
          8.5416666666666669E-2 | h:mm               | 7380
          1.0859375            | [h]:mm:ss           | 93825
          9.6592592592592596E-4 | mm:ss.000          | 83.456
          """)
  void theNumberFormatSaysWhatANumberMeans(String value, String format, double expected)
      throws Exception {
    cli.stdin(workbook(format, HEADER + row(text("ann"), styled(value))))
        .load("--decimal", "comma")
        .succeeded();
    assertThat(cli.scores("lb")).isEqualTo(Map.of("ann", expected));
  }

  @Test
  void membersAreAsTheSheetShowsThem() throws Exception {
    byte[] file =
        workbook(
            "000",
            row(text("Cup"))
                + HEADER
                + row(styled("7"), "<c><f>1+1</f><v>2</v></c>")
                + row("<c><v>1.001E3</v></c>", text("1,234.5"))
                + row(text(" a_x000A_b "), "<c><v>3</v></c>"));
    cli.stdin(ImportJsonTest.gzip(file)).load().succeeded();
    assertThat(cli.scores("lb")).isEqualTo(Map.of("007", 2.0, "1001", 1234.5, "a\nb", 3.0));
  }

  @Test
  void errorsAndFormulasWithoutResultsAreBadRows() throws Exception {
    String rows =
        row(text("a"), "<c t='e'><v>#DIV/0!</v></c>") + row(text("b"), "<c><f>1+1</f></c>");
    assertThat(cli.stdin(workbook("0", HEADER + rows)).load().failed())
        .contains("row 2: the score \"#DIV/0!\"", "row 3: the score is missing", "formula in B3");
  }

  @Test
  void ofSeveralTablesTheUserChooses() throws Exception {
    String notes = row(text("Read me"));
    String first = HEADER + row(text("ann"), styled("1"));
    byte[] file = workbook("0", notes, first, HEADER + row(text("bob"), styled("2")));
    assertThat(cli.stdin(file).load().failed()).contains("--sheet: 2 \"s2\", 3 \"s3\"");
    cli.stdin(file).load("--sheet", "S3").succeeded();
    assertThat(cli.scores("lb")).containsOnlyKeys("bob");
    cli.stdin(workbook("0", notes, first)).load().succeeded();
    assertThat(cli.scores("lb")).containsOnlyKeys("ann", "bob");
  }

  @Test
  void whatIsNoWorkbookIsNamed() throws Exception {
    byte[] whole = workbook("0", HEADER);
    assertThat(cli.stdin(Arrays.copyOf(whole, 200)).load().failed()).contains("cut short");
    assertThat(cli.stdin(zip(Map.of("a.csv", "a,1"))).load().failed()).contains("Unpack it");
    assertThat(cli.stdin("\320\317\21\340....".getBytes(ISO_8859_1)).load().failed())
        .contains(".xls workbook");
    assertThat(cli.stdin(workbook("0", HEADER + "<row><c>")).load().failed()).contains("row 2");
  }

  private static String row(String... cells) {
    return "<row>" + String.join("", cells) + "</row>";
  }

  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static String styled(String number) {
    return "<c s='1'><v>" + number + "</v></c>";
  }

  private static byte[] workbook(String format, String... sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      list.append("<sheet name='s#' sheetId='#' r:id='r#'/>".replace("#", "" + i));
      links.append("<Relationship Id='r#' Target='s#.xml'/>".replace("#", "" + i));
      parts.put(
          "xl/s" + i + ".xml",
          "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml' ContentType='application/"
            + "vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
            + ("<sheets>" + list + "</sheets></workbook>"));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='"
            + format
            + "'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs></styleSheet>");
    return zip(parts);
  }

  private static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
