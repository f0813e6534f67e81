package dev.zset.conformance.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.conformance.Jdbc;
import dev.zset.testservers.RedisServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.data.redis.connection.RedisStandaloneConfiguration;
import org.springframework.data.redis.connection.jedis.JedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.Jackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;

/** Reads what the real Spring Data Redis wrote. */
class SpringDataRedisTest {
  @AutoClose private final RedisServer redis = RedisServer.start();

  @AutoClose("destroy")
  private final JedisConnectionFactory connections =
      new JedisConnectionFactory(new RedisStandaloneConfiguration(RedisServer.HOST, redis.port()));

  private void write(Consumer<RedisTemplate<Object, Object>> configure) {
    connections.start();
    RedisTemplate<Object, Object> template = new RedisTemplate<>();
    template.setConnectionFactory(connections);
    configure.accept(template);
    template.afterPropertiesSet();
    template.opsForZSet().add("cup", 7L, 95);
    template.opsForZSet().add("cup", 12, 80);
    template.opsForZSet().add("cup", "zed", 80);
    template.opsForZSet().add("cup", "é \"张\" 🦊", 80);
    template.opsForHash().putAll("player:7", Map.of("name", "Ana", "level", 3));
    template.opsForHash().put("player:12", "name", "张三");
    template.opsForSet().add("guild", 12, "zed");
    template.opsForValue().set("avatar:7", "fox.png");
  }

  private void check(String options) throws SQLException {
    try (Connection db =
        DriverManager.getConnection(redis.jdbcUrl() + options + "&listTypes=hashes")) {
      assertThat(
              Jdbc.query(
                  db,
                  "SELECT member, HGET('player:' || member, 'name'), GET('avatar:' || member), SISMEMBER('guild', member) FROM cup ORDER BY score DESC, member"))
          .containsExactly(
              "7|Ana|fox.png|false",
              "12|张三|null|true",
              "zed|null|null|true",
              "é \"张\" 🦊|null|null|false");
      assertThat(Jdbc.query(db, "SELECT * FROM sys.fields WHERE key LIKE 'player:%' ORDER BY 1, 2"))
          .containsExactly("player:12|name|张三", "player:7|level|3", "player:7|name|Ana");
      assertThat(Jdbc.query(db, "SELECT score FROM cup WHERE member IN ('7', '12', 'é \"张\" 🦊')"))
          .containsExactly("80", "80", "95");
      assertThat(Jdbc.run(db, "EXPLAIN SELECT score FROM cup WHERE member = '7'"))
          .contains("ZMSCORE")
          .doesNotContain("ZRANGE");
      assertThat(ClientTest.column(db.getMetaData().getTables(null, "hashes", "%", null), 3))
          .containsExactly("player:12", "player:7");
      Jdbc.assertState("25006", () -> Jdbc.run(db, "DELETE FROM cup"));
    }
  }

  @Test
  void theDefaultTemplateSerializesEverything() throws SQLException {
    write(template -> {});
    check("?codec=java&keyCodec=java");
  }

  @Test
  @SuppressWarnings("removal") // Its successor needs Jackson 3, and most applications have 2.
  void aTemplateWithTextKeysAndJsonValues() throws SQLException {
    write(
        template -> {
          template.setKeySerializer(RedisSerializer.string());
          template.setHashKeySerializer(RedisSerializer.string());
          template.setDefaultSerializer(new Jackson2JsonRedisSerializer<>(Object.class));
        });
    check("?codec=json");
  }
}
