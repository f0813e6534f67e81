package dev.zset.conformance.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.jdbc.internal.url.Option;
import dev.zset.jdbc.internal.url.ZsetUrl;
import dev.zset.store.internal.text.Text;
import java.sql.SQLException;

/**
 * The URL parser throws only 08001, and the URL that it shows names the same store and no password.
 * Nothing is opened or dialled.
 */
public final class UrlTarget {
  private UrlTarget() {}

  public static void fuzzerTestOneInput(byte[] input) throws SQLException {
    ZsetUrl url;
    try {
      url = ZsetUrl.parse("jdbc:zset:" + Text.decode(input), null);
    } catch (SQLException e) {
      assertThat(e.getSQLState()).isEqualTo("08001");
      return;
    }
    assertThat(url.warnings()).doesNotContainNull();
    assertThat(url.socketTimeoutMillis()).isNotNegative();
    assertThat(url.options().forSql()).isNotNull();

    // Parsing strips the ends, so a space that stood before a secret option needs a guard.
    ZsetUrl shown = ZsetUrl.parse(url.display() + (url.display().contains("?") ? "&" : "?"), null);
    assertThat(shown.location()).isEqualTo(url.location());
    assertThat(shown.options().find(Option.PASSWORD)).isNull();
    assertThat(shown.options().find(Option.SENTINEL_PASSWORD)).isNull();
  }
}
