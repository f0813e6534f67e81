package dev.zset.sql.internal.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What makes a pattern stoppable must change neither what Java accepts nor what it matches. */
class RegexTest {
  private static final List<String> PIECES =
      List.of(
          "a", "b", "A", ".", "(", "(", ")", ")", "(?:", "(?<n>", "\\k<n>", "(?=", "(?<!", "(?>",
          "(?i)", "(?x)", "(?-x:", "|", "*", "+", "?", "{2}", "{0,1}", "[", "[^", "]", "&&", "^",
          "$", "\\b", "\\1", "\\d", "\\)", "\\Q", "\\E", "\\p{L}", "\\x{29}", "\\cA", " ", "#",
          "\n", "-");
  private static final List<String> TEXTS = List.of("", "a", "ab", "aabA", "b) a", "a]^1\n#-(");

  @Test
  void matchesAsJavaDoes() {
    Random random = new Random(Long.getLong("regex.seed", 1));
    int valid = 0;
    for (int i = 0; i < Integer.getInteger("regex.patterns", 20_000); i++) {
      String source =
          random
              .ints(1 + random.nextInt(7), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining());
      Pattern plain;
      try {
        plain = Pattern.compile(source);
      } catch (PatternSyntaxException e) {
        continue;
      }
      valid++;
      Regex regex = new Regex(source, 0);
      for (String text : TEXTS) {
        assertThat(regex.<String>match(text, () -> {}, RegexTest::matches))
            .as("%s on %s", source, text)
            .isEqualTo(matches(plain.matcher(text)));
      }
    }
    assertThat(valid).isGreaterThan(1000);
  }

  private static String matches(Matcher matcher) {
    return matcher
        .results()
        .map(match -> match.start() + ":" + match.group(match.groupCount()) + ":" + match.end())
        .toList()
        .toString();
  }

  @Test
  void aCancelFromAnotherThreadStopsAMatch() {
    Cancellation cancellation = new Cancellation();
    CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS).execute(cancellation::cancel);
    assertThatThrownBy(
            () ->
                new Regex("(.*){30}b", 0).match("a".repeat(60), cancellation::check, Matcher::find))
        .isInstanceOfSatisfying(
            StoreException.class,
            stop -> assertThat(stop.kind()).isEqualTo(StoreException.Kind.CANCELLED));
  }
}
