package dev.zset.testservers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One server process on a free loopback port, with a temporary directory and no persistence. It
 * ends on {@link #close}, or with the JVM.
 */
public final class RedisServer implements AutoCloseable {
  /** The address that every server listens on. */
  public static final String HOST = "127.0.0.1";

  // Ports, and the cluster bus ports 10,000 above them, stay below the ephemeral range, so that no
  // outgoing connection takes one while its server restarts.
  private static final int FIRST_PORT = 12_000;
  private static final int BUS_OFFSET = 10_000;
  private static final int START_ATTEMPTS = 5;

  private final Path directory = Scratch.newDirectory();
  private final int port = freePort();
  private final List<String> extraArgs;
  private final @Nullable Certificates certificates;
  private final String config;
  private @Nullable Process process;

  private RedisServer(@Nullable Certificates certificates, String config, List<String> extraArgs) {
    this.config = config;
    this.certificates = certificates;
    this.extraArgs = extraArgs;
  }

  /** Starts a server, with options such as {@code "--requirepass", "secret"}. */
  public static RedisServer start(String... extraArgs) {
    return start(null, "", List.of(extraArgs));
  }

  /** Starts a server that lacks some commands, as a hosted one may. */
  public static RedisServer startWithout(String... commands) {
    StringBuilder config = new StringBuilder();
    for (String command : commands) {
      config.append("rename-command ").append(command).append(" \"\"\n");
    }
    return start(null, config.toString(), List.of());
  }

  /** Starts a server that speaks only TLS. A client certificate is optional by default. */
  public static RedisServer startTls(Certificates certificates, String... extraArgs) {
    return start(certificates, "", List.of(extraArgs));
  }

  static RedisServer start(@Nullable Certificates certificates, String config, List<String> args) {
    for (int attempt = 1; ; attempt++) {
      RedisServer server = new RedisServer(certificates, config, args);
      try {
        Files.writeString(server.directory.resolve("redis.conf"), config);
        server.launch();
        return server;
      } catch (IOException e) {
        server.close();
        // Another process may have taken the port between our look and the server's bind.
        if (attempt == START_ATTEMPTS) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }

  /** Starts a replica with this server's options, and waits until it has the data. */
  public RedisServer startReplica() {
    RedisServer replica = start(certificates, config, extraArgs);
    replica.call("REPLICAOF", HOST, Integer.toString(port));
    replica.awaitSync();
    return replica;
  }

  void awaitSync() {
    Await.until(
        "the replica is in step",
        () -> call("INFO", "replication").contains("master_link_status:up"));
  }

  /** Returns the port, which stays the same across restarts. */
  public int port() {
    return port;
  }

  /** Returns {@code host:port}. */
  public String address() {
    return HOST + ":" + port;
  }

  /** Returns the server's URL, with no credentials and no options. */
  public String jdbcUrl() {
    return scheme() + "://" + address();
  }

  String scheme() {
    return certificates == null ? "jdbc:zset:redis" : "jdbc:zset:rediss";
  }

  /** Returns the version of the binary. */
  public Version version() {
    return RedisBinary.get().version();
  }

  /** Opens a client, logged in with {@code --requirepass} if that was given. */
  public RedisClient connect() {
    try {
      RedisClient client =
          new RedisClient(
              certificates == null
                  ? new Socket(loopback(), port)
                  : certificates.clientContext().getSocketFactory().createSocket(HOST, port));
      int option = extraArgs.indexOf("--requirepass");
      if (option >= 0) {
        client.call("AUTH", extraArgs.get(option + 1));
      }
      return client;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs one command on a connection of its own, as {@link RedisClient#call} does. */
  public String call(String... command) {
    try (RedisClient client = connect()) {
      return client.call(command);
    }
  }

  /**
   * Starts a script that never ends, and waits until the server answers BUSY.
   *
   * @return what kills the script
   */
  public Runnable makeBusy() {
    call("CONFIG", "SET", "lua-time-limit", "1");
    RedisClient spinner = connect();
    spinner.send(List.of("EVAL", "while true do end", "0"));
    Await.until("the server is busy", () -> refusesWith("BUSY"));
    return () -> {
      call("SCRIPT", "KILL");
      Await.until("the script has ended", () -> !refusesWith("BUSY"));
      spinner.close();
    };
  }

  /** Tells whether the server is up and refuses a read with this error code. */
  public boolean refusesWith(String code) {
    try {
      call("DBSIZE");
      return false;
    } catch (IllegalStateException | UncheckedIOException e) {
      return String.valueOf(e.getMessage()).startsWith(code);
    }
  }

  /** Returns how often the server has run a command since it started or was told to forget. */
  public long callsOf(String command) {
    Matcher calls =
        Pattern.compile("cmdstat_" + command.toLowerCase(Locale.ROOT) + ":calls=(\\d+)")
            .matcher(call("INFO", "commandstats"));
    return calls.find() ? Long.parseLong(calls.group(1)) : 0;
  }

  /** Ends the process as a crash would, and waits until it is gone. */
  public synchronized void kill() {
    if (process != null) {
      Scratch.kill(process);
      process = null;
    }
  }

  /** Kills the server if it runs, and starts it on the same port with what it had saved. */
  public synchronized void restart() {
    kill();
    try {
      launch();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    kill();
    Scratch.delete(directory);
  }

  private synchronized void launch() throws IOException {
    Path log = directory.resolve("server.log");
    Process started =
        Scratch.start(
            new ProcessBuilder(commandLine())
                .directory(directory.toFile())
                .redirectOutput(log.toFile()));
    process = started;
    // The log, unlike a probe of the port, cannot mistake another process for ours.
    Await.until("the server starts", () -> isReady(log) || !started.isAlive());
    if (!started.isAlive()) {
      throw new IOException("The server did not start:\n" + read(log));
    }
  }

  private List<String> commandLine() {
    List<String> line = new ArrayList<>();
    line.add(RedisBinary.get().path().toString());
    line.add(directory.resolve("redis.conf").toString());
    line.addAll(List.of("--bind", HOST));
    if (certificates == null) {
      line.addAll(List.of("--port", Integer.toString(port)));
    } else {
      line.addAll(List.of("--port", "0", "--tls-port", Integer.toString(port)));
      line.addAll(certificates.serverArguments());
    }
    line.addAll(List.of("--save", "", "--repl-diskless-sync-delay", "0"));
    line.addAll(extraArgs);
    return line;
  }

  private static boolean isReady(Path log) {
    String text = read(log);
    return text.contains("Ready to accept connections") || text.contains("Sentinel ID is");
  }

  private static String read(Path log) {
    try {
      return Files.readString(log, ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static InetAddress loopback() throws IOException {
    return InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
  }

  static int freePort() {
    for (int attempt = 0; attempt < BUS_OFFSET; attempt++) {
      int port = FIRST_PORT + ThreadLocalRandom.current().nextInt(BUS_OFFSET);
      if (isFree(port) && isFree(port + BUS_OFFSET)) {
        return port;
      }
    }
    throw new IllegalStateException("No loopback port is free");
  }

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, loopback())) {
      return socket.isBound();
    } catch (IOException taken) {
      return false;
    }
  }
}
