package dev.zset.cli.internal;

import static picocli.CommandLine.ScopeType.INHERIT;

import dev.zset.cli.internal.connection.ConnectionFactory;
import dev.zset.cli.internal.connection.UserConnection;
import dev.zset.cli.internal.io.Console;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where to connect, and as whom. */
final class ConnectionOptions {
  @Option(
      names = "--url",
      paramLabel = "URL",
      scope = INHERIT,
      description = {
        "jdbc:zset:redis://HOST[:PORT][/DB], jdbc:zset:file:DIR or any other URL of the driver.",
        "Default: jdbc:zset:mem:, which ends with zsql."
      })
  @Nullable String url;

  @Option(names = "--user", paramLabel = "NAME", scope = INHERIT, description = "The ACL user.")
  @Nullable String user;

  @Option(
      names = {"-W", "--password"},
      arity = "0",
      scope = INHERIT,
      description = "Ask for the password. Or set ZSQL_PASSWORD.")
  boolean askForPassword;

  UserConnection open(Console console) throws SQLException {
    ConnectionFactory factory =
        new ConnectionFactory(
            console, Objects.requireNonNullElse(url, ConnectionFactory.SCRATCH_URL), user);
    if (askForPassword) {
      factory.askForPassword();
    }
    return new UserConnection(console, factory);
  }
}
