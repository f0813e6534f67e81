package dev.zset.testservers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A twemproxy in front of two servers. The program is the system property {@code twemproxy} if that
 * is set, else {@code nutcracker} on the PATH.
 */
public final class Twemproxy implements AutoCloseable {
  private final List<RedisServer> shards = List.of(RedisServer.start(), RedisServer.start());
  private final Path directory = Scratch.newDirectory();
  private final int port = RedisServer.freePort();
  private final Process process;

  private Twemproxy() throws IOException {
    Path log = directory.resolve("proxy.log");
    Path config = directory.resolve("proxy.yml");
    Files.writeString(
        config,
        """
        boards:
          listen: %s:%d
          redis: true
          servers:
           - %s:1 first
           - %s:1 second
        """
            .formatted(RedisServer.HOST, port, shards.get(0).address(), shards.get(1).address()));
    process =
        Scratch.start(
            new ProcessBuilder(
                    program().orElseThrow().toString(),
                    "--conf-file=" + config,
                    "--output=" + log,
                    "--stats-addr=" + RedisServer.HOST,
                    "--stats-port=" + RedisServer.freePort())
                .redirectOutput(log.toFile()));
    Await.until("the proxy listens", this::listensOrHasEnded);
    if (!process.isAlive()) {
      String output = Files.readString(log);
      close();
      throw new IOException("twemproxy did not start:\n" + output);
    }
  }

  /** Tells whether {@link #start} has a program to run. */
  public static boolean isInstalled() {
    return program().isPresent();
  }

  /** Starts the proxy and its servers. */
  public static Twemproxy start() {
    try {
      return new Twemproxy();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<Path> program() {
    String named = System.getProperty("twemproxy", "");
    return named.isEmpty() ? RedisBinary.onPath("nutcracker") : Optional.of(Path.of(named));
  }

  private boolean listensOrHasEnded() {
    try (Socket socket = new Socket(RedisServer.loopback(), port)) {
      return socket.isConnected();
    } catch (IOException notYet) {
      return !process.isAlive();
    }
  }

  /** Returns the proxy's URL. */
  public String jdbcUrl() {
    return "jdbc:zset:redis://" + RedisServer.HOST + ":" + port;
  }

  /** Returns the servers behind the proxy. */
  public List<RedisServer> shards() {
    return shards;
  }

  @Override
  public void close() {
    Scratch.kill(process);
    shards.forEach(RedisServer::close);
    Scratch.delete(directory);
  }
}
