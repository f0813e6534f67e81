package dev.zset.redis.internal.socket;

import static dev.zset.redis.internal.socket.Resp.words;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.config.RedisConfig;
import dev.zset.redis.internal.config.RedisConfig.Credentials;
import dev.zset.redis.internal.config.RedisConfig.Topology;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.text.Text;
import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Opens sockets: logs in, learns what the server is, and checks that it is of the kind expected.
 *
 * <p>That takes one round trip on a Redis that has HELLO, and two on one that lacks it. A proxy
 * such as twemproxy hangs up on HELLO, which is how it is recognised.
 */
final class SocketOpener {
  private final RedisConfig config;
  private final ServerFeatures features;
  private final Dialer dialer;
  private boolean reachedRedis;

  SocketOpener(RedisConfig config, ServerFeatures features) {
    this.config = config;
    this.features = features;
    dialer = new Dialer(config);
  }

  /**
   * Opens a socket to a data server, which behind Sentinel must be a master unless it is to read.
   */
  RedisSocket openServer(Address address, boolean forReplicaReads, WaitPolicy waitPolicy) {
    if (!features.isProxy()) {
      try {
        RedisSocket socket =
            open(address, waitPolicy, opened -> greetServer(opened, forReplicaReads));
        reachedRedis = true;
        return socket;
      } catch (StoreException e) {
        if (!mayBeProxy(e, waitPolicy) || !hangsUpOnHelloAlone(address, waitPolicy)) {
          throw e;
        }
        features.markProxy();
      }
    }
    if (config.database() != 0) {
      throw refused(address, "it is a proxy without SELECT, so take the database out of the URL");
    }
    return open(address, waitPolicy, this::greetProxy);
  }

  RedisSocket openSentinel(Address address, WaitPolicy waitPolicy) {
    return open(
        address,
        waitPolicy,
        socket -> {
          List<Object> replies = exchange(socket, config.sentinelCredentials(), List.of(hello()));
          socket.setServerInfo(ServerInfo.of(replies.get(0)));
          checkMode(socket, "sentinel");
        });
  }

  private RedisSocket open(
      Address address, WaitPolicy waitPolicy, Consumer<RedisSocket> handshake) {
    RedisSocket socket;
    try {
      socket = dialer.dial(address, waitPolicy);
    } catch (IOException e) {
      StoreException stop = waitPolicy.stop();
      String reason = e instanceof UnknownHostException ? "unknown host" : RedisSocket.describe(e);
      throw stop != null ? stop : refused(address, reason, e);
    }
    try {
      handshake.accept(socket);
      return socket;
    } catch (StoreException e) {
      socket.close();
      if (e.kind() != Kind.CONNECTION_LOST || e.getCause() == null) {
        throw e;
      }
      String hint = config.tls() == null ? " (if it expects TLS, use a rediss URL)" : "";
      throw refused(address, RedisSocket.describe(e.getCause()) + hint, e.getCause());
    }
  }

  private void greetServer(RedisSocket socket, boolean forReplicaReads) {
    // Were MULTI refused later, the commands behind it would run one by one, so it is tried now.
    List<List<byte[]>> commands = new ArrayList<>(List.of(hello(), words("MULTI"), words("EXEC")));
    if (config.database() != 0) {
      commands.add(words("SELECT", config.database()));
    }
    if (forReplicaReads && config.topology() == Topology.CLUSTER) {
      commands.add(words("READONLY"));
    }
    List<Object> replies = exchange(socket, credentials(), commands);
    socket.setServerInfo(
        replies.get(0) instanceof ServerError
            ? askWithoutHello(socket)
            : ServerInfo.of(replies.get(0)));
    socket.setMayUseMulti(replies.get(2) instanceof List);
    if (replies.get(1) instanceof ServerError error) {
      features.noteIfMissing(ServerFeatures.Feature.MULTI, error);
    }
    if (replies.subList(1, 3).stream()
        .anyMatch(reply -> reply instanceof ServerError error && error.isBusy())) {
      socket.markProvisional();
    }
    checkMode(socket, config.topology() == Topology.CLUSTER ? "cluster" : "standalone");
    if (config.topology() == Topology.SENTINEL
        && !forReplicaReads
        && socket.serverInfo().isReplica()) {
      throw refused(socket.address(), "the Sentinel names it as the master, but it is a replica");
    }
    if (config.database() != 0 && replies.get(3) instanceof ServerError error) {
      throw refused(
          socket.address(), "cannot select database " + config.database() + ": " + error.text());
    }
  }

  private List<byte[]> hello() {
    return words("HELLO", 2, "SETNAME", config.preferences().clientName());
  }

  private ServerInfo askWithoutHello(RedisSocket socket) {
    List<Object> replies =
        exchange(
            socket,
            Credentials.NONE,
            List.of(
                words("INFO"),
                words("CLIENT", "ID"),
                words("CLIENT", "SETNAME", config.preferences().clientName())));
    return ServerInfo.ofInfo(
        replies.get(0) instanceof byte[] info ? Text.decode(info) : "",
        replies.get(1) instanceof Long id ? id.toString() : "");
  }

  private void greetProxy(RedisSocket socket) {
    exchange(socket, credentials(), List.of(words("PING")));
  }

  private boolean mayBeProxy(StoreException failure, WaitPolicy waitPolicy) {
    return config.topology() == Topology.STANDALONE
        && !reachedRedis
        && !waitPolicy.isExhausted()
        && (failure.getCause() instanceof EOFException
            || failure.getCause() instanceof SocketException)
        && !(failure.getCause() instanceof ConnectException);
  }

  /** One hang-up may be chance. A proxy answers PING, and then hangs up on HELLO once more. */
  private boolean hangsUpOnHelloAlone(Address address, WaitPolicy waitPolicy) {
    try (RedisSocket socket = open(address, waitPolicy, this::greetProxy)) {
      socket.call(hello());
      return false;
    } catch (StoreException e) {
      if (e.kind() != Kind.CONNECTION_LOST && e.kind() != Kind.CANNOT_CONNECT) {
        throw e;
      }
      return e.kind() == Kind.CONNECTION_LOST && !waitPolicy.isExhausted();
    }
  }

  private Credentials credentials() {
    try {
      return config.credentials().get();
    } catch (RuntimeException e) {
      throw new StoreException(
          Kind.CREDENTIALS, "The supplier of credentials failed with " + e.getClass().getName(), e);
    }
  }

  /** Logs in and runs commands, in one round trip. It fails if the server turns the client away. */
  private List<Object> exchange(
      RedisSocket socket, Credentials credentials, List<List<byte[]>> commands) {
    List<byte[]> login = login(credentials);
    if (!login.isEmpty()) {
      socket.send(login);
    }
    commands.forEach(socket::send);
    socket.flush();
    if (!login.isEmpty() && socket.receive() instanceof ServerError error) {
      throw loginFailure(socket.address(), error);
    }
    List<Object> replies = new ArrayList<>();
    while (replies.size() < commands.size()) {
      Object reply = socket.receive();
      if (reply instanceof ServerError error && error.is("NOAUTH")) {
        throw new StoreException(Kind.CREDENTIALS, "NOAUTH Authentication required.");
      }
      if (reply instanceof ServerError error && turnsClientsAway(error)) {
        throw refused(socket.address(), error.text());
      }
      replies.add(reply);
    }
    return replies;
  }

  /** Returns the AUTH command, or no words. Tools pass empty text for a field left blank. */
  private static List<byte[]> login(Credentials credentials) {
    String user = Objects.requireNonNullElse(credentials.user(), "");
    String password = Objects.requireNonNullElse(credentials.password(), "");
    if (!user.isEmpty()) {
      return words("AUTH", user, password);
    }
    return password.isEmpty() ? List.of() : words("AUTH", password);
  }

  private StoreException loginFailure(Address address, ServerError error) {
    if (turnsClientsAway(error)) {
      return refused(address, error.text());
    }
    // A server that does not know AUTH quotes its arguments back.
    int quote = error.text().indexOf(", with args");
    return new StoreException(
        Kind.CREDENTIALS, quote < 0 ? error.text() : error.text().substring(0, quote));
  }

  private static boolean turnsClientsAway(ServerError error) {
    return error.is("DENIED") || error.text().startsWith("ERR max number of clients");
  }

  private void checkMode(RedisSocket socket, String expected) {
    String mode = socket.serverInfo().mode();
    if (!mode.isEmpty() && !mode.equals(expected)) {
      String scheme =
          (config.tls() == null ? "redis" : "rediss")
              + (mode.equals("standalone") ? "" : "-" + mode);
      throw refused(
          socket.address(),
          "it runs in " + mode + " mode, so use a jdbc:zset:" + scheme + ":// URL");
    }
  }

  private StoreException refused(Address address, String reason) {
    return refused(address, reason, null);
  }

  private StoreException refused(Address address, String reason, @Nullable Throwable cause) {
    Address mapped = config.mapped(address);
    String via = mapped.equals(address) ? "" : " (mapped to " + mapped + ")";
    return new StoreException(
        Kind.CANNOT_CONNECT, "Cannot connect to Redis at " + address + via + ": " + reason, cause);
  }
}
