package dev.zset.conformance.clients;

import static org.assertj.core.api.Assertions.assertThat;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.sql.Connection;
import java.util.HashMap;
import java.util.Map;
import net.sf.jasperreports.engine.JRException;
import net.sf.jasperreports.engine.JRParameter;
import net.sf.jasperreports.engine.JasperCompileManager;
import net.sf.jasperreports.engine.JasperExportManager;
import net.sf.jasperreports.engine.JasperFillManager;
import net.sf.jasperreports.engine.JasperReport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class JasperReportsIT extends ClientTest {
  private static JasperReport report;

  @BeforeAll
  static void compile() throws JRException, IOException {
    try (InputStream design = JasperReportsIT.class.getResourceAsStream("leaderboard.jrxml")) {
      report = JasperCompileManager.compileReport(design);
    }
  }

  @Test
  void fillsALeaderboardReportToPdf() throws Exception {
    Map<String, Object> parameters =
        new HashMap<>(Map.of("lowest", BigDecimal.TEN, JRParameter.REPORT_MAX_COUNT, 4));
    byte[] pdf;
    try (Connection connection = dataSource.getConnection()) {
      pdf =
          JasperExportManager.exportReportToPdf(
              JasperFillManager.fillReport(report, parameters, connection));
    }
    try (PdfReader reader = new PdfReader(pdf)) {
      assertThat(new PdfTextExtractor(reader).getTextFromPage(1))
          .isEqualToIgnoringWhitespace("Leaderboard 1 ivy 90 2 kai 70 2 gus 70 4 mo 50");
    }
  }
}
