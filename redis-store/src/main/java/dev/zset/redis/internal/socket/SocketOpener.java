package dev.zset.redis.internal.socket;

import static dev.zset.redis.internal.socket.Resp.words;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.config.RedisConfig;
import dev.zset.redis.internal.config.RedisConfig.Credentials;
import dev.zset.redis.internal.config.RedisConfig.Topology;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Opens sockets: dials, secures, logs in, and checks that the server is of the kind expected. */
final class SocketOpener {
  private final RedisConfig config;
  private final @Nullable TlsLayer tls;

  SocketOpener(RedisConfig config) {
    this.config = config;
    this.tls = config.tls() == null ? null : new TlsLayer(config.tls());
  }

  /** Opens a socket to a data server in one round trip. */
  RedisSocket openServer(Address address, WaitPolicy waitPolicy) {
    List<List<byte[]>> commands = new ArrayList<>();
    // Were MULTI refused later, the commands behind it would run one by one, so it is tried now.
    commands.add(words("MULTI"));
    commands.add(words("EXEC"));
    if (config.database() != 0) {
      commands.add(words("SELECT", config.database()));
    }
    return open(
        address,
        config.credentials(),
        waitPolicy,
        commands,
        socket -> {
          checkKind(socket);
          socket.receive();
          socket.setMayUseMulti(socket.receive() instanceof List);
          if (config.database() != 0 && socket.receive() instanceof ServerError error) {
            throw refused(
                address, "cannot select database " + config.database() + ": " + error.text());
          }
        });
  }

  RedisSocket openSentinel(Address address, WaitPolicy waitPolicy) {
    return open(
        address,
        config.sentinelCredentials(),
        waitPolicy,
        List.of(),
        socket -> checkMode(socket, "sentinel"));
  }

  private RedisSocket open(
      Address address,
      Credentials credentials,
      WaitPolicy waitPolicy,
      List<List<byte[]>> commands,
      Consumer<RedisSocket> readReplies) {
    RedisSocket socket = dial(address, waitPolicy);
    try {
      List<byte[]> login = login(credentials);
      if (!login.isEmpty()) {
        socket.send(login);
      }
      socket.send(words("HELLO", 2));
      commands.forEach(socket::send);
      socket.flush();
      if (!login.isEmpty() && socket.receive() instanceof ServerError error) {
        throw loginFailure(address, error);
      }
      socket.setServerInfo(readServerInfo(socket));
      readReplies.accept(socket);
      return socket;
    } catch (StoreException e) {
      socket.close();
      if (e.kind() != Kind.CONNECTION_LOST || e.getCause() == null) {
        throw e;
      }
      String hint = tls == null ? " (if it expects TLS, use a rediss URL)" : "";
      throw refused(address, RedisSocket.describe(e.getCause()) + hint, e.getCause());
    }
  }

  private RedisSocket dial(Address address, WaitPolicy waitPolicy) {
    Address dialled = config.addressMap().getOrDefault(address, address);
    try {
      try {
        return dial(address, dialled, address, waitPolicy);
      } catch (SSLHandshakeException e) {
        if (dialled.host().equals(address.host())) {
          throw e;
        }
        // A mapped server has two names, and its certificate may carry either.
        return dial(address, dialled, dialled, waitPolicy);
      }
    } catch (IOException e) {
      StoreException stop = waitPolicy.stop();
      String reason = e instanceof UnknownHostException ? "unknown host" : RedisSocket.describe(e);
      throw stop != null ? stop : refused(address, reason, e);
    }
  }

  private RedisSocket dial(
      Address address, Address dialled, Address certified, WaitPolicy waitPolicy)
      throws IOException {
    Transport transport = connect(dialled, waitPolicy);
    try {
      Socket plain = transport.asSocket();
      return new RedisSocket(
          address, transport, tls == null ? plain : tls.secure(plain, certified), waitPolicy);
    } catch (IOException | RuntimeException e) {
      transport.close();
      throw e;
    }
  }

  /** Tries each of the host's addresses, since a server may listen on only IPv4 or IPv6. */
  private static Transport connect(Address address, WaitPolicy waitPolicy) throws IOException {
    IOException failure = new UnknownHostException(address.host());
    for (InetAddress candidate : InetAddress.getAllByName(address.host())) {
      InetSocketAddress target = new InetSocketAddress(candidate, address.port());
      Transport transport = new Transport(waitPolicy);
      try {
        transport.connect(target);
        return transport;
      } catch (IOException e) {
        failure = e;
      } catch (IllegalArgumentException unsupportedAddress) {
        failure = new IOException("this JVM cannot reach " + candidate, unsupportedAddress);
      }
      transport.close();
    }
    throw failure;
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

  private ServerInfo readServerInfo(RedisSocket socket) {
    Object reply = socket.receive();
    if (reply instanceof ServerError error && error.is("NOAUTH")) {
      throw new StoreException(Kind.CREDENTIALS, "NOAUTH Authentication required.");
    }
    if (reply instanceof ServerError error && turnsClientsAway(error)) {
      throw refused(socket.address(), error.text());
    }
    return ServerInfo.of(reply);
  }

  private static boolean turnsClientsAway(ServerError error) {
    return error.is("DENIED") || error.text().startsWith("ERR max number of clients");
  }

  private void checkKind(RedisSocket socket) {
    ServerInfo serverInfo = socket.serverInfo();
    if (serverInfo.isTooOld()) {
      throw refused(
          socket.address(), "it is version " + serverInfo.version() + ", and 6.2 is needed");
    }
    checkMode(socket, config.topology() == Topology.CLUSTER ? "cluster" : "standalone");
    if (config.topology() == Topology.SENTINEL && serverInfo.isReplica()) {
      throw refused(socket.address(), "the Sentinel names it as the master, but it is a replica");
    }
  }

  private void checkMode(RedisSocket socket, String expected) {
    String mode = socket.serverInfo().mode();
    if (!mode.isEmpty() && !mode.equals(expected)) {
      String scheme =
          (tls == null ? "redis" : "rediss") + (mode.equals("standalone") ? "" : "-" + mode);
      throw refused(
          socket.address(),
          "it runs in " + mode + " mode, so use a jdbc:zset:" + scheme + ":// URL");
    }
  }

  private StoreException refused(Address address, String reason) {
    return refused(address, reason, null);
  }

  private StoreException refused(Address address, String reason, @Nullable Throwable cause) {
    Address mapped = config.addressMap().get(address);
    String via = mapped == null ? "" : " (mapped to " + mapped + ")";
    return new StoreException(
        Kind.CANNOT_CONNECT, "Cannot connect to Redis at " + address + via + ": " + reason, cause);
  }
}
