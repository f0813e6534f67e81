package dev.zset.sql.internal.parse;

import static org.assertj.core.api.Assertions.assertThatCode;

import dev.zset.store.internal.Cancellation;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KeywordsTest {
  /** The words of the lexer, which spells each as "WORD". */
  static Stream<String> freeWords() {
    return Arrays.stream(SqlGrammarConstants.tokenImage)
        .filter(image -> image.matches("\"[A-Z][A-Z_0-9]*\""))
        .map(image -> image.substring(1, image.length() - 1))
        .filter(word -> !Parser.reservedWords().contains(word));
  }

  @ParameterizedTest
  @MethodSource("freeWords")
  void aWordThatIsNotReservedIsAName(String word) {
    assertThatCode(
            () ->
                Parser.parse(
                    "SELECT t.%1$s FROM (SELECT 1 AS %1$s FROM zsets.%1$s) t".formatted(word),
                    new Cancellation()))
        .doesNotThrowAnyException();
  }
}
