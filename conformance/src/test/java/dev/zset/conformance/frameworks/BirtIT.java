package dev.zset.conformance.frameworks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.logging.Level;
import org.eclipse.birt.core.exception.BirtException;
import org.eclipse.birt.report.engine.api.EngineConfig;
import org.eclipse.birt.report.engine.api.HTMLRenderOption;
import org.eclipse.birt.report.engine.api.IReportEngine;
import org.eclipse.birt.report.engine.api.IRunAndRenderTask;
import org.eclipse.birt.report.engine.api.ReportEngine;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** BIRT, which connects by the driver's class name and a URL, as a report's design gives them. */
class BirtIT {
  private static final PrintStream STANDARD_ERROR = System.err;
  private static IReportEngine engine;

  @BeforeAll
  static void startEngine() {
    // BIRT prints a stack trace when it misses Xerces, and goes on with the JDK's parser.
    System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    EngineConfig config = new EngineConfig();
    config.setLogConfig(null, Level.OFF);
    engine = new ReportEngine(config);
  }

  @AfterAll
  static void stopEngine() {
    System.setErr(STANDARD_ERROR);
    engine.destroy();
  }

  @ParameterizedTest(name = "on Redis: {0}")
  @ValueSource(booleans = {false, true})
  void rendersALeaderboardWithAParameter(boolean onRedis) throws Exception {
    try (RedisServer redis = onRedis ? RedisServer.start() : null) {
      String url = onRedis ? redis.jdbcUrl() : "jdbc:zset:mem:" + UUID.randomUUID();
      try (Connection connection = DriverManager.getConnection(url);
          Statement statement = connection.createStatement()) {
        statement.execute("ZADD lb 90.5 ivy 70 gus 70 kai 50 mo 0 zed");
      }
      assertThat(render(url).replaceAll("<[^>]*>", " "))
          .isEqualToNormalizingWhitespace("1 ivy 90.5 2 kai 70 2 gus 70 4 mo 50");
    }
  }

  private static String render(String url) throws BirtException, IOException {
    ByteArrayOutputStream html = new ByteArrayOutputStream();
    HTMLRenderOption output = new HTMLRenderOption();
    output.setOutputFormat("html");
    output.setOutputStream(html);
    try (InputStream design = BirtIT.class.getResourceAsStream("leaderboard.rptdesign")) {
      IRunAndRenderTask task = engine.createRunAndRenderTask(engine.openReportDesign(design));
      task.setLocale(Locale.US);
      task.setParameterValue("url", url);
      task.setParameterValue("lowest", 10.0);
      task.setRenderOption(output);
      task.run();
      List<?> errors = task.getErrors();
      task.close();
      assertThat(errors).isEmpty();
    }
    String page = html.toString(UTF_8);
    return page.substring(page.indexOf("<body"));
  }
}
