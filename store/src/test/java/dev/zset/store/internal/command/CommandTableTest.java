package dev.zset.store.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandTableTest {
  @Test
  void findsEveryCommandInAnyCaseAndNothingElse() {
    for (Command command : CommandTable.all()) {
      assertThat(CommandTable.find(command.name())).isSameAs(command);
      assertThat(CommandTable.find(command.name().toLowerCase(Locale.ROOT))).isSameAs(command);
    }
    for (String name : List.of("", "SELECT", "ZADD ", "ſadd", "雪")) {
      assertThat(CommandTable.find(name)).isNull();
    }
    assertThat(CommandTable.all()).filteredOn(c -> c.name().matches("B?Z.*")).hasSize(35);
  }

  @ParameterizedTest
  @CsvSource({
    "zadd k 1 m, INTEGER",
    "zadd k xx ch incr 1 m, SCORE",
    "zadd incr 1 incr, INTEGER",
    "zrank k withscore, INTEGER",
    "zrank k m withscore, RANK_WITH_SCORE",
    "zrange withscores 0 -1, MEMBERS",
    "zrange k 0 1 byscore WithScores limit 0 1, MEMBERS_WITH_SCORES",
    "zunion 2 a withscores, MEMBERS",
    "zunion 1 a withscores, MEMBERS_WITH_SCORES",
    "zrandmember withscores, TEXT",
    "zrandmember k 2, MEMBERS",
    "zrandmember k 2 withscores, MEMBERS_WITH_SCORES",
    "spop k, TEXT",
    "spop k 1, MEMBERS",
  })
  void optionsChooseTheShapeAndKeysDoNot(String line, ReplyShape shape) {
    List<byte[]> words = words(line);
    assertThat(CommandTable.find(words.get(0)).replyShape(words)).isEqualTo(shape);
  }

  @ParameterizedTest
  @CsvSource({
    "zadd k 1 m, k",
    "object encoding k, k",
    "bzpopmin a b 0, a b",
    "bzmpop 0 2 a b min, a b",
    "zunionstore d 2 a b weights 1 2, d a b",
    "zunionstore d 3 a b, d",
    "zinter 99999999999 a, ''",
    "ping a, ''",
  })
  void locatesKeys(String line, String keys) {
    List<byte[]> words = words(line);
    int[] positions = CommandTable.find(words.get(0)).keyPositions(words);
    List<String> found = Arrays.stream(positions).mapToObj(i -> Text.decode(words.get(i))).toList();
    assertThat(String.join(" ", found)).isEqualTo(keys);
  }

  @Test
  void aBareNameHasNoKeysAndStillHasAShape() {
    for (Command command : CommandTable.all()) {
      assertThat(command.keyPositions(words(command.name()))).isEmpty();
      assertThat(command.replyShape(words(command.name()))).isNotNull();
    }
  }

  private static List<byte[]> words(String line) {
    return Arrays.stream(line.split(" ")).map(Text::encode).toList();
  }
}
