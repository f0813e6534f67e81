package dev.zset.conformance.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.zset.testservers.RedisServer;
import dev.zset.testservers.Version;
import java.util.List;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.RedisProtocol;
import redis.clients.jedis.exceptions.JedisDataException;

/** A server of its own with one database, as the engine has, reached through Jedis. */
final class RedisRunner implements CommandRunner {
  private final RedisServer server = RedisServer.start("--databases", "1");
  private final Jedis jedis =
      new Jedis(
          new HostAndPort(RedisServer.HOST, server.port()),
          DefaultJedisClientConfig.builder()
              .protocol(RedisProtocol.RESP2)
              .timeoutMillis(60_000)
              .build());

  Version version() {
    return server.version();
  }

  @Override
  public Object call(CommandLine line) {
    if (!line.name().startsWith("BZ")) {
      return send(line);
    }
    // Inside MULTI a blocking pop replies at once, with what it would reply after its timeout.
    send(CommandLine.of("MULTI"));
    Object queued = send(line);
    Object replies = send(CommandLine.of("EXEC"));
    return replies instanceof List<?> list ? list.get(0) : queued;
  }

  private Object send(CommandLine line) {
    byte[][] arguments =
        line.words().stream().skip(1).map(word -> word.getBytes(ISO_8859_1)).toArray(byte[][]::new);
    try {
      return convert(jedis.sendCommand(() -> line.word(0).getBytes(ISO_8859_1), arguments));
    } catch (JedisDataException e) {
      return convert(e);
    }
  }

  private static Object convert(Object reply) {
    if (reply instanceof List<?> list) {
      return list.stream().map(RedisRunner::convert).toList();
    } else if (reply instanceof JedisDataException error) {
      return new Refusal(error.getMessage());
    }
    return reply instanceof byte[] bytes ? new String(bytes, ISO_8859_1) : reply;
  }

  @Override
  public void close() {
    jedis.close();
    server.close();
  }
}
