package dev.zset.conformance.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.jdbc.internal.raw.RawParser;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.store.internal.text.Text;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** The raw parser throws only SqlFailure, and reads its own words back once they are escaped. */
public final class RawTarget {
  private static final HexFormat ESCAPES = HexFormat.of().withPrefix("\\x");

  private RawTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String statement = Text.decode(input);
    assertThat(Text.encode(statement)).as("text carries any bytes").isEqualTo(input);
    for (boolean withParameters : List.of(false, true)) {
      String escaped;
      try {
        escaped = escape(RawParser.split(statement, 0, withParameters));
      } catch (SqlFailure e) {
        assertThat(e.state().code()).matches("(42|54)...");
        continue;
      }
      assertThat(escape(RawParser.split(escaped, 0, true))).isEqualTo(escaped);
      assertThat(withParameters || !escaped.contains("?")).isTrue();
    }
  }

  private static String escape(List<byte[]> words) {
    return words.stream()
        .map(word -> word == null ? "?" : '"' + ESCAPES.formatHex(word) + '"')
        .collect(Collectors.joining(" "));
  }
}
