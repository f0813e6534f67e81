package dev.zset.redis.internal.socket;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.config.RedisConfig.KeyFile;
import dev.zset.redis.internal.config.RedisConfig.Tls;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Objects;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** Puts TLS on a connection, always checking the server's certificate and name. */
final class TlsLayer {
  private final SSLSocketFactory factory;

  /** Reads the key files, or fails as {@code CANNOT_CONNECT} and names the one at fault. */
  TlsLayer(Tls tls) {
    KeyFile keyStore = tls.keyStore();
    KeyFile trustStore = tls.trustStore();
    try {
      SSLContext context;
      if (keyStore == null && trustStore == null) {
        context = SSLContext.getDefault();
      } else {
        context = SSLContext.getInstance("TLS");
        context.init(
            keyStore == null ? null : keyManagers(keyStore),
            trustStore == null ? null : trustManagers(trustStore),
            null);
      }
      factory = context.getSocketFactory();
    } catch (GeneralSecurityException e) {
      throw new StoreException(
          Kind.CANNOT_CONNECT, "Cannot set TLS up: " + RedisSocket.describe(e), e);
    }
  }

  Socket secure(Socket plain, Address server) throws IOException {
    SSLSocket socket = (SSLSocket) factory.createSocket(plain, server.host(), server.port(), false);
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    socket.setSSLParameters(parameters);
    socket.startHandshake();
    return socket;
  }

  private static KeyManager[] keyManagers(KeyFile file) {
    try {
      char[] password = Objects.requireNonNullElse(file.password(), "").toCharArray();
      KeyManagerFactory factory =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      factory.init(KeyStore.getInstance(file.path().toFile(), password), password);
      return factory.getKeyManagers();
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw unreadable("key store", file, e);
    }
  }

  private static TrustManager[] trustManagers(KeyFile file) {
    try {
      KeyStore trusted = loadTrusted(file);
      if (trusted.size() == 0) {
        throw new IOException("it shows no certificate; does it need a password?");
      }
      TrustManagerFactory factory =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init(trusted);
      return factory.getTrustManagers();
    } catch (IOException | GeneralSecurityException e) {
      throw unreadable("trust store", file, e);
    }
  }

  private static KeyStore loadTrusted(KeyFile file) throws IOException, GeneralSecurityException {
    if (!Files.isRegularFile(file.path())) {
      throw new IOException("there is no such file");
    }
    if (!Files.readString(file.path(), ISO_8859_1).contains("-----BEGIN CERTIFICATE-----")) {
      String password = file.password();
      return KeyStore.getInstance(
          file.path().toFile(), password == null ? null : password.toCharArray());
    }
    KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
    trusted.load(null, null);
    try (InputStream pem = Files.newInputStream(file.path())) {
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
        trusted.setCertificateEntry("certificate-" + trusted.size(), each);
      }
    }
    return trusted;
  }

  private static StoreException unreadable(String role, KeyFile file, Exception cause) {
    return new StoreException(
        Kind.CANNOT_CONNECT,
        "Cannot read the " + role + " " + file + ": " + RedisSocket.describe(cause),
        cause);
  }
}
