package dev.zset.redis.internal;

import static dev.zset.redis.internal.Resp.words;

import dev.zset.redis.internal.RedisConfig.Credentials;
import dev.zset.redis.internal.RedisConfig.Topology;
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

/** Opens links: dials, secures, logs in, and checks that the server is of the kind expected. */
final class Connector {
  private final RedisConfig config;
  private final @Nullable TlsLayer tls;

  Connector(RedisConfig config) {
    this.config = config;
    this.tls = config.tls() == null ? null : new TlsLayer(config.tls());
  }

  /** Opens a link to a data server in one round trip. */
  Link openServer(Address address, Patience patience) {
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
        patience,
        commands,
        link -> {
          checkKind(link);
          link.receive();
          link.setMayUseMulti(link.receive() instanceof List);
          if (config.database() != 0 && link.receive() instanceof ServerError error) {
            throw refused(
                address, "cannot select database " + config.database() + ": " + error.text());
          }
        });
  }

  Link openSentinel(Address address, Patience patience) {
    return open(
        address,
        config.sentinelCredentials(),
        patience,
        List.of(),
        link -> checkMode(link, "sentinel"));
  }

  private Link open(
      Address address,
      Credentials credentials,
      Patience patience,
      List<List<byte[]>> commands,
      Consumer<Link> readReplies) {
    Link link = dial(address, patience);
    try {
      List<byte[]> login = login(credentials);
      if (!login.isEmpty()) {
        link.send(login);
      }
      link.send(words("HELLO", 2));
      commands.forEach(link::send);
      link.flush();
      if (!login.isEmpty() && link.receive() instanceof ServerError error) {
        throw loginFailure(address, error);
      }
      link.setGreeting(readGreeting(link));
      readReplies.accept(link);
      return link;
    } catch (StoreException e) {
      link.close();
      if (e.kind() != Kind.CONNECTION_LOST || e.getCause() == null) {
        throw e;
      }
      String hint = tls == null ? " (if it expects TLS, use a rediss URL)" : "";
      throw refused(address, Link.describe(e.getCause()) + hint, e.getCause());
    }
  }

  private Link dial(Address address, Patience patience) {
    Address dialled = config.addressMap().getOrDefault(address, address);
    try {
      try {
        return dial(address, dialled, address, patience);
      } catch (SSLHandshakeException e) {
        if (dialled.host().equals(address.host())) {
          throw e;
        }
        // A mapped server has two names, and its certificate may carry either.
        return dial(address, dialled, dialled, patience);
      }
    } catch (IOException e) {
      StoreException stop = patience.stop();
      String reason = e instanceof UnknownHostException ? "unknown host" : Link.describe(e);
      throw stop != null ? stop : refused(address, reason, e);
    }
  }

  private Link dial(Address address, Address dialled, Address certified, Patience patience)
      throws IOException {
    Transport transport = connect(dialled, patience);
    try {
      Socket socket = transport.asSocket();
      return new Link(
          address, transport, tls == null ? socket : tls.secure(socket, certified), patience);
    } catch (IOException | RuntimeException e) {
      transport.close();
      throw e;
    }
  }

  /** Tries each of the host's addresses, since a server may listen on only IPv4 or IPv6. */
  private static Transport connect(Address address, Patience patience) throws IOException {
    IOException failure = new UnknownHostException(address.host());
    for (InetAddress candidate : InetAddress.getAllByName(address.host())) {
      InetSocketAddress target = new InetSocketAddress(candidate, address.port());
      Transport transport = new Transport(patience);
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

  private Greeting readGreeting(Link link) {
    Object reply = link.receive();
    if (reply instanceof ServerError error && error.is("NOAUTH")) {
      throw new StoreException(Kind.CREDENTIALS, "NOAUTH Authentication required.");
    }
    if (reply instanceof ServerError error && turnsClientsAway(error)) {
      throw refused(link.address(), error.text());
    }
    return Greeting.of(reply);
  }

  private static boolean turnsClientsAway(ServerError error) {
    return error.is("DENIED") || error.text().startsWith("ERR max number of clients");
  }

  private void checkKind(Link link) {
    Greeting greeting = link.greeting();
    if (greeting.isTooOld()) {
      throw refused(link.address(), "it is version " + greeting.version() + ", and 6.2 is needed");
    }
    checkMode(link, config.topology() == Topology.CLUSTER ? "cluster" : "standalone");
    if (config.topology() == Topology.SENTINEL && greeting.isReplica()) {
      throw refused(link.address(), "the Sentinel names it as the master, but it is a replica");
    }
  }

  private void checkMode(Link link, String expected) {
    String mode = link.greeting().mode();
    if (!mode.isEmpty() && !mode.equals(expected)) {
      String scheme =
          (tls == null ? "redis" : "rediss") + (mode.equals("standalone") ? "" : "-" + mode);
      throw refused(
          link.address(), "it runs in " + mode + " mode, so use a jdbc:zset:" + scheme + ":// URL");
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
