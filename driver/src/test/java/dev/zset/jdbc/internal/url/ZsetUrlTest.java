package dev.zset.jdbc.internal.url;

import static dev.zset.jdbc.Jdbc.assertState;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.config.RedisConfig;
import dev.zset.redis.internal.config.RedisConfig.Topology;
import dev.zset.sql.internal.api.SqlOptions;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only parses: nothing here connects. */
class ZsetUrlTest {
  private static ZsetUrl parse(String rest) throws SQLException {
    return ZsetUrl.parse("jdbc:zset:" + rest, null);
  }

  private static RedisConfig config(String rest) throws SQLException {
    return config(parse(rest));
  }

  private static RedisConfig config(ZsetUrl url) {
    return Stores.redisConfig((Location.Redis) url.location(), url.options(), null);
  }

  @Test
  void readsEmbeddedUrls() throws SQLException {
    assertThat(parse("mem:").location()).isEqualTo(new Location.Memory(""));
    assertThat(parse("mem:a:b?readOnly=true").location()).isEqualTo(new Location.Memory("a:b"));
    assertThat(parse("file:my data/100%?sync=everysec").location())
        .isEqualTo(new Location.Directory(Path.of("my data", "100%")));
    assertThat(parse("file:~/boards").location())
        .isEqualTo(new Location.Directory(Path.of(System.getProperty("user.home"), "boards")));
  }

  @Test
  void aBareHostGetsTheDefaults() throws SQLException {
    assertThat(config("redis://db"))
        .isEqualTo(
            new RedisConfig(
                Topology.STANDALONE,
                List.of(new Address("db", 6379)),
                "",
                0,
                RedisConfig.Credentials.NONE,
                RedisConfig.Credentials.NONE,
                null,
                Duration.ofSeconds(10),
                Duration.ofSeconds(30),
                Map.of(),
                RedisConfig.Preferences.DEFAULT));
  }

  @Test
  void readsEveryPartOfASentinelUrl() throws SQLException {
    assertThat(
            config(
                "rediss-sentinel://ann:pw@a,[::1]:5/my%20master/3?sentinelUser=s&sentinelPassword=t"
                    + "&trustStore=ca.pem&keyStore=me.p12&keyStorePassword=k&connectTimeout=250"
                    + "&socketTimeout=2s&addressMap=x:1=y:2,[::2]:3=z:4,10.0.0.7=tunnel"
                    + "&clientName=reports&readFrom=replica"))
        .isEqualTo(
            new RedisConfig(
                Topology.SENTINEL,
                List.of(new Address("a", 26379), new Address("::1", 5)),
                "my master",
                3,
                new RedisConfig.Credentials("ann", "pw"),
                new RedisConfig.Credentials("s", "t"),
                new RedisConfig.Tls(
                    new RedisConfig.KeyFile(Path.of("ca.pem"), null),
                    new RedisConfig.KeyFile(Path.of("me.p12"), "k")),
                Duration.ofMillis(250),
                Duration.ofSeconds(2),
                Map.of(
                    new Address("x", 1),
                    new Address("y", 2),
                    new Address("::2", 3),
                    new Address("z", 4),
                    new Address("10.0.0.7", Address.ANY_PORT),
                    new Address("tunnel", Address.ANY_PORT)),
                new RedisConfig.Preferences("reports", true, true)));
  }

  @Test
  void readsAClusterUrl() throws SQLException {
    RedisConfig config = config("rediss-cluster://a:1,b_2:2/");
    assertThat(config.topology()).isEqualTo(Topology.CLUSTER);
    assertThat(config.seeds()).containsExactly(new Address("a", 1), new Address("b_2", 2));
    assertThat(config.tls()).isNotNull();
  }

  @ParameterizedTest
  @CsvSource({
    "redis://ann:p@ss/w:rd+1@db/2, ann, p@ss/w:rd+1",
    "redis://a%40b:%E9%9B%AA%3F%25@db, a@b, 雪?%",
    "redis://:pw@db, , pw",
    "redis://pw@db, , pw",
    "redis://db:1?user=a@b.c&password=x=y%26, a@b.c, x=y&",
    "redis://db?user=&password=, , "
  })
  void readsLogins(String url, String user, String password) throws SQLException {
    assertThat(config(url).credentials()).isEqualTo(new RedisConfig.Credentials(user, password));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mem:?bogus=1 | Unknown option 'bogus'",
        "mem:?model=inline:x | Unknown option 'model'",
        "redis://db:1?password=x&bogus=1 | Unknown option 'bogus'",
        "mem:?readOnly=ture | readOnly must be true or false, not 'ture'",
        "mem:?readOnly | readOnly needs a value",
        "mem:?readOnly= | readOnly must be",
        "mem:?keyPattern= | keyPattern must be",
        "mem:?missingKeys=null | missingKeys must be empty or error",
        "file:d?sync=never | sync must be always or everysec",
        "mem:?lockTimeout=-1 | lockTimeout must be a duration",
        "mem:?lockTimeout=99999999999s | lockTimeout must be a duration",
        "mem:?keyPattern=100% | option keyPattern, write a percent sign as %25",
        "mem:a;readOnly=true | Options go after '?'",
        "file: | needs a valid directory",
        "mem | must start with jdbc:zset:",
        "memory:x | must start with jdbc:zset:",
        "redis:db | must start with jdbc:zset:",
        "redis:// | HOST:PORT",
        "redis://db:65536 | port",
        "redis://db: | port",
        "redis://::1 | IPv6",
        "redis://db/x | database",
        "redis://db/1/2 | database",
        "redis://a,b | redis-cluster://",
        "redis-cluster://a/1 | only database 0",
        "redis-sentinel://a | master's name",
        "redis://db?addressMap=a=b:1 | addressMap must be",
        "redis://db?addressMap=a:0=b:0 | addressMap must be",
        "redis://db?clientName=my%20app | clientName must be",
        "redis://db?maxTables=-1 | maxTables must be",
        "redis://db?trustStore=ca.pem | trustStore needs a TLS URL"
      })
  void namesWhatIsWrong(String url, String message) {
    assertThat(assertState("08001", () -> parse(url))).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "redis://ann:hunter2",
        "redis://ann:hunter2@",
        "redis://ann:hunter2%@db",
        "redis://ann:hunter2?x@db",
        "redis://ann:1?hunter2@db",
        "redis://ann:1?hunter2=x@db",
        "redis://ann:a@b?hunter2@db",
        "redis://ann:hunter2@db:port",
        "radis://ann:hunter2@db",
        "redis://db;password=hunter2",
        "redis://db/0&password=hunter2",
        "redis://db?password=a&hunter2",
        "redis://db?password:hunter2",
        "redis://db?passwrod=hunter2",
        "redis://db?readOnly=true;password=hunter2",
        "mem:a;password=hunter2"
      })
  void noErrorShowsAPassword(String url) {
    assertThat(assertState("08001", () -> parse(url)))
        .hasMessageNotContaining("hunter2")
        .hasNoCause();
  }

  @Test
  void theDisplayDropsSecrets() throws SQLException {
    ZsetUrl url =
        parse(
            "rediss-sentinel://ann:hunter2@a/m?PASSWORD=hunter2&readOnly=true&sentinelPassword=hunter2"
                + "&keyStorePassword=hunter2&trustStorePassword=hunter2");
    assertThat(url).hasToString("jdbc:zset:rediss-sentinel://a/m?readOnly=true");
  }

  @Test
  void propertiesFillWhatTheUrlLeavesOpen() throws SQLException {
    Properties defaults = new Properties();
    defaults.setProperty("password", "pw");
    Properties properties = new Properties(defaults);
    properties.put("readonly", true);
    properties.setProperty("user", "bob");
    properties.setProperty("keyPattern", "");
    properties.setProperty("ApplicationName", "a tool's own key");

    ZsetUrl url = ZsetUrl.parse("jdbc:zset:redis://db?user=ann", properties);

    assertThat(config(url).credentials()).isEqualTo(new RedisConfig.Credentials("ann", "pw"));
    assertThat(url.options().isOn(Option.READ_ONLY)).isTrue();
    assertThat(url.options().forSql()).isEqualTo(SqlOptions.DEFAULT);
  }

  @Test
  void aBadValueInPropertiesIsAnErrorToo() {
    Properties properties = new Properties();
    properties.setProperty("pushDown", "yes");
    assertThat(
            assertState("08001", () -> ZsetUrl.parse("jdbc:zset:mem:?pushDown=true", properties)))
        .hasMessageContaining("pushDown");
  }

  @Test
  void sqlOptionsComeFromTheUrl() throws SQLException {
    assertThat(parse("mem:?keyPattern=lb:?*&missingKeys=ERROR&pushDown=false").options().forSql())
        .isEqualTo(new SqlOptions("lb:?*", true, false));
  }

  @Test
  void aLoginTimeoutYieldsToTheOption() throws SQLException {
    assertThat(config(parse("redis://db").withLoginTimeout(3)).connectTimeout()).hasSeconds(3);
    assertThat(config(parse("redis://db?connectTimeout=1s").withLoginTimeout(3)).connectTimeout())
        .hasSeconds(1);
  }

  @Test
  void warnsOfOptionsThatTheStoreIgnores() throws SQLException {
    assertThat(parse("mem:?sync=everysec&user=sa&socketTimeout=30s").warnings())
        .containsExactly("Option sync has no effect on this store");
  }

  @ParameterizedTest
  @CsvSource({"512, 512", "64m, 67108864", "2 KB, 2048", "1.5GB, 1610612736"})
  void aSizeHasAUnitAndMayHaveAFraction(String size, long bytes) throws SQLException {
    assertThat(parse("mem:?memoryLimit=" + size).options().forMemory().limit()).isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "0.5", "1.GB", "1TB", "100.5%25", "9999999999GB"})
  void aSizeOutOfRangeIsRefused(String size) {
    assertThat(assertState("08001", () -> parse("mem:?memoryLimit=" + size)))
        .hasMessageContaining("must be a size");
  }
}
