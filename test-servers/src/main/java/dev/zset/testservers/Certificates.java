package dev.zset.testservers;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A server certificate and a client certificate, freshly made with the JDK's keytool. */
public final class Certificates implements AutoCloseable {
  /** Opens both stores. */
  public static final String PASSWORD = "store-secret";

  private static final String ALIAS = "key";

  private final Path directory = Scratch.newDirectory();
  private final SSLContext clientContext;

  private Certificates(String serverNames) throws IOException, GeneralSecurityException {
    KeyStore server = generate(directory.resolve("server.p12"), serverNames);
    KeyStore client = generate(clientKeyStore(), "dns:localhost");
    String serverPem = pem("CERTIFICATE", server.getCertificate(ALIAS).getEncoded());
    String clientPem = pem("CERTIFICATE", client.getCertificate(ALIAS).getEncoded());
    Files.writeString(serverPem(), serverPem);
    Files.writeString(directory.resolve("trusted.crt"), serverPem + clientPem);
    Files.writeString(
        directory.resolve("server.key"),
        pem("PRIVATE KEY", server.getKey(ALIAS, PASSWORD.toCharArray()).getEncoded()));

    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    trusted.setCertificateEntry("server", server.getCertificate(ALIAS));
    try (OutputStream out = Files.newOutputStream(trustStore())) {
      trusted.store(out, PASSWORD.toCharArray());
    }
    clientContext = context(client, trusted);
  }

  /** Makes certificates for a server known as {@code localhost} and {@code 127.0.0.1}. */
  public static Certificates create() {
    return createFor("dns:localhost,ip:127.0.0.1");
  }

  /** Makes certificates for a server with these names, in keytool's form: {@code dns:localhost}. */
  public static Certificates createFor(String serverNames) {
    try {
      return new Certificates(serverNames);
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalStateException("Cannot make certificates", e);
    }
  }

  /** Returns a PKCS #12 file that trusts the server. */
  public Path trustStore() {
    return directory.resolve("trust.p12");
  }

  /** Returns the server's certificate as a PEM file. */
  public Path serverPem() {
    return directory.resolve("server.crt");
  }

  /** Returns a PKCS #12 file with a client key that the server accepts. */
  public Path clientKeyStore() {
    return directory.resolve("client.p12");
  }

  SSLContext clientContext() {
    return clientContext;
  }

  List<String> serverArguments() {
    return List.of(
        "--tls-cert-file",
        serverPem().toString(),
        "--tls-key-file",
        directory.resolve("server.key").toString(),
        "--tls-ca-cert-file",
        directory.resolve("trusted.crt").toString(),
        "--tls-auth-clients",
        "optional",
        "--tls-replication",
        "yes",
        "--tls-cluster",
        "yes");
  }

  @Override
  public void close() {
    Scratch.delete(directory);
  }

  private static KeyStore generate(Path file, String names)
      throws IOException, GeneralSecurityException {
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    String output =
        Scratch.run(
            List.of(
                keytool,
                "-J-XX:TieredStopAtLevel=1",
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                ALIAS,
                "-dname",
                "CN=" + file.getFileName(),
                "-ext",
                "san=" + names,
                "-keystore",
                file.toString(),
                "-storepass",
                PASSWORD));
    if (!Files.exists(file)) {
      throw new IOException("keytool failed: " + output);
    }
    return KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
  }

  private static String pem(String label, byte[] content) {
    String body = Base64.getMimeEncoder(64, "\n".getBytes(US_ASCII)).encodeToString(content);
    return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
  }

  private static SSLContext context(KeyStore client, KeyStore trusted)
      throws GeneralSecurityException {
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(client, PASSWORD.toCharArray());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }
}
