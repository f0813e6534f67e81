package dev.zset.benchmarks;

import dev.zset.testservers.RedisServer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.Pipeline;

/** A Redis of our own on loopback, which reports its own time and memory. */
final class Redis implements AutoCloseable {
  private static final int PIPELINE_DEPTH = 1000;
  private static final int TIMEOUT_MILLIS = 120_000;

  final RedisServer server = RedisServer.start();
  final Jedis jedis = new Jedis(RedisServer.HOST, server.port(), TIMEOUT_MILLIS);

  /** Pipelines the commands that {@code source} gives, which is when Redis runs them fastest. */
  void runAll(Consumer<Consumer<List<byte[]>>> source) {
    List<List<byte[]>> pending = new ArrayList<>();
    source.accept(
        command -> {
          pending.add(command);
          if (pending.size() == PIPELINE_DEPTH) {
            flush(pending);
          }
        });
    flush(pending);
  }

  private void flush(List<List<byte[]>> commands) {
    try (Pipeline pipeline = jedis.pipelined()) {
      for (List<byte[]> words : commands) {
        pipeline.sendCommand(
            () -> words.get(0), words.subList(1, words.size()).toArray(byte[][]::new));
      }
      for (Object reply : pipeline.syncAndReturnAll()) {
        if (reply instanceof RuntimeException refusal) {
          throw refusal;
        }
      }
    }
    commands.clear();
  }

  /** Returns the mean seconds that the server itself spent on {@code command} during the work. */
  double secondsInside(EngineCommand command, Runnable work) {
    jedis.configResetStat();
    work.run();
    String line = "cmdstat_" + command + ":";
    double micros = info("commandstats", line + "calls=\\d+,usec=(\\d+)");
    return micros / info("commandstats", line + "calls=(\\d+)") / 1e6;
  }

  long usedMemory() {
    return info("memory", "used_memory:(\\d+)");
  }

  private long info(String section, String pattern) {
    Matcher found = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(jedis.info(section));
    if (!found.find()) {
      throw new IllegalStateException("INFO " + section + " has no " + pattern);
    }
    return Long.parseLong(found.group(1));
  }

  @Override
  public void close() {
    jedis.close();
    server.close();
  }
}
