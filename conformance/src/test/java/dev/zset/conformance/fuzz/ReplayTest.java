package dev.zset.conformance.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Gives each fuzz target its seeds, whole and cut at every byte, with no fuzzer. */
class ReplayTest {
  @Test
  void sql() throws IOException {
    replay("sql", SqlTarget::fuzzerTestOneInput);
  }

  @Test
  void rawStatements() throws IOException {
    replay("raw", RawTarget::fuzzerTestOneInput);
  }

  @Test
  void urls() throws IOException {
    replay("url", UrlTarget::fuzzerTestOneInput);
  }

  private static void replay(String name, ThrowingConsumer<byte[]> target) throws IOException {
    List<String> seeds;
    try (InputStream in = ReplayTest.class.getResourceAsStream("/fuzz/" + name + ".txt")) {
      seeds = new String(in.readAllBytes(), UTF_8).lines().toList();
    }
    assertThat(seeds).isNotEmpty();
    for (String seed : seeds) {
      byte[] bytes = seed.getBytes(UTF_8);
      for (int length = 0; length <= bytes.length; length++) {
        byte[] input = Arrays.copyOf(bytes, length);
        assertDoesNotThrow(() -> target.accept(input), new String(input, UTF_8));
      }
    }
  }
}
