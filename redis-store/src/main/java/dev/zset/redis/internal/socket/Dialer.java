package dev.zset.redis.internal.socket;

import static java.util.Objects.requireNonNull;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.config.RedisConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Connects to a server: maps its address, and puts TLS on under a name that fits it. */
final class Dialer {
  private final RedisConfig config;
  private final @Nullable TlsLayer tls;

  /** The name under which each server's certificate was last accepted, to be tried first. */
  private final Map<Address, String> acceptedNames = new HashMap<>();

  Dialer(RedisConfig config) {
    this.config = config;
    this.tls = config.tls() == null ? null : new TlsLayer(config.tls());
  }

  RedisSocket dial(Address address, WaitPolicy waitPolicy) throws IOException {
    SSLHandshakeException rejection = null;
    for (String name : certifiedNames(address)) {
      try {
        RedisSocket socket = dial(address, name, waitPolicy);
        acceptedNames.put(address, name);
        return socket;
      } catch (SSLHandshakeException e) {
        rejection = rejection == null ? e : rejection;
      }
    }
    throw requireNonNull(rejection);
  }

  /**
   * A mapped server has two names. A hosted cluster announces IP addresses, and gives every node
   * the certificate of the name in the URL.
   */
  private Set<String> certifiedNames(Address address) {
    Set<String> names = new LinkedHashSet<>();
    names.add(acceptedNames.getOrDefault(address, address.host()));
    names.add(address.host());
    names.add(config.mapped(address).host());
    if (!config.seeds().contains(address)) {
      config.seeds().forEach(seed -> names.add(seed.host()));
    }
    return names;
  }

  private RedisSocket dial(Address address, String certifiedName, WaitPolicy waitPolicy)
      throws IOException {
    Transport transport = connect(config.mapped(address), waitPolicy);
    try {
      Socket plain = transport.asSocket();
      Socket layered =
          tls == null ? plain : tls.secure(plain, new Address(certifiedName, address.port()));
      return new RedisSocket(address, transport, layered, waitPolicy);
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
}
