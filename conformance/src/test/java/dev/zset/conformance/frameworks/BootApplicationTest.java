package dev.zset.conformance.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisServer;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.Banner;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Starts a Spring Boot application on the embedded store and on Redis, with nothing but the
 * settings that docs/tools.md gives, and a fresh {@code scoreboard} for each test.
 */
@ParameterizedClass(name = "on Redis: {0}")
@ValueSource(booleans = {false, true})
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class BootApplicationTest {
  @Parameter boolean onRedis;
  private RedisServer redis;
  private ConfigurableApplicationContext context;

  abstract Class<?> application();

  @BeforeParameterizedClassInvocation
  void start(boolean useRedis) throws IOException {
    redis = useRedis ? RedisServer.start() : null;
    Properties settings = documentedSettings();
    assertThat(settings)
        .containsOnlyKeys("spring.datasource.url", "spring.datasource.driver-class-name");
    settings.setProperty(
        "spring.datasource.url", useRedis ? redis.jdbcUrl() : "jdbc:zset:mem:" + UUID.randomUUID());
    context =
        new SpringApplicationBuilder(application())
            .properties(settings)
            .properties("logging.level.root=off")
            .bannerMode(Banner.Mode.OFF)
            .registerShutdownHook(false)
            .run();
  }

  private static Properties documentedSettings() throws IOException {
    Matcher block =
        Pattern.compile("```properties\n([^`]*)```")
            .matcher(Files.readString(Path.of("../docs/tools.md")));
    assertThat(block.find()).isTrue();
    Properties settings = new Properties();
    settings.load(new StringReader(block.group(1)));
    return settings;
  }

  @AfterParameterizedClassInvocation
  void stop() {
    try (RedisServer server = redis) {
      context.close();
    }
  }

  @BeforeEach
  void loadBoard() {
    raw("FLUSHDB");
    raw("ZADD scoreboard 90 ivy 70 gus 70 kai 50 mo 20 pat 0 zed");
  }

  <T> T bean(Class<T> type) {
    return context.getBean(type);
  }

  void inTransaction(Runnable work) {
    bean(TransactionTemplate.class).executeWithoutResult(status -> work.run());
  }

  /** Runs a Redis command beside the repositories, and returns its one column. */
  List<String> raw(String command) {
    return bean(JdbcTemplate.class).queryForList(command, String.class);
  }
}
