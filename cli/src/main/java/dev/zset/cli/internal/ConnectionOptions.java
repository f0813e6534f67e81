package dev.zset.cli.internal;

import static picocli.CommandLine.ScopeType.INHERIT;

import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.session.Connector;
import dev.zset.cli.internal.session.Session;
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

  Session open(Console console) throws SQLException {
    Connector connector =
        new Connector(console, Objects.requireNonNullElse(url, Connector.SCRATCH_URL), user);
    if (askForPassword) {
      connector.askForPassword();
    }
    return new Session(console, connector);
  }
}
