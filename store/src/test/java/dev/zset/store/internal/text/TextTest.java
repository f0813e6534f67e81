package dev.zset.store.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextTest {
  private static final List<String> PIECES = List.of("a", "z", "é", "雪", "ｚ", "😀", "💀", "\uFFFD");

  @Test
  void validTextIsPlainUtf8() {
    for (String piece : PIECES) {
      assertThat(Text.encode(piece)).isEqualTo(piece.getBytes(UTF_8));
      assertThat(Text.decode(piece.getBytes(UTF_8))).isEqualTo(piece);
    }
  }

  @Test
  void anyBytesSurviveAndKeepTheirOrder() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      byte[] left = randomBytes(random);
      byte[] right = randomBytes(random);
      assertThat(Text.encode(Text.decode(left))).isEqualTo(left);
      assertThat(Integer.signum(Text.compare(Text.decode(left), Text.decode(right))))
          .isEqualTo(Integer.signum(Arrays.compareUnsigned(left, right)));
    }
  }

  @Test
  void loneSurrogatesStayDistinct() {
    assertThat(Text.encode("\uD800")).isNotEqualTo(Text.encode("\uD801")).hasSize(3);
  }

  private static byte[] randomBytes(Random random) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int i = random.nextInt(4); i > 0; i--) {
      byte[] piece = PIECES.get(random.nextInt(PIECES.size())).getBytes(UTF_8);
      if (random.nextInt(4) == 0) {
        out.write(random.nextInt(256));
      } else {
        out.write(piece, 0, random.nextInt(4) == 0 ? random.nextInt(piece.length) : piece.length);
      }
    }
    return out.toByteArray();
  }
}
