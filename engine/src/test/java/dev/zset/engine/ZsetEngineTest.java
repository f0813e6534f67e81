package dev.zset.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.zset.engine.Combination.Aggregate;
import dev.zset.engine.Zset.End;
import dev.zset.engine.Zset.Option;
import dev.zset.engine.ZsetEngine.Popped;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ZsetEngineTest {
  private final ZsetEngine engine = ZsetEngine.inMemory();
  private final Zset board = engine.zset("board");

  @BeforeEach
  void load() {
    assertThat(board.addAll(Map.of("ivy", 90.0, "gus", 70.0, "kai", 70.0, "雪", 0.1))).isEqualTo(4);
  }

  @AfterEach
  void close() {
    engine.close();
  }

  @Test
  void addsAndIncrements() {
    assertThat(board.add("ivy", 10, Option.GT, Option.CH)).isFalse();
    assertThat(board.add("ivy", 95, Option.GT, Option.CH)).isTrue();
    assertThat(board.increment("雪", 0.2)).isEqualTo(0.1 + 0.2);
    assertThat(board.incrementIf("nobody", 1, Option.XX)).isEmpty();
    assertThat(board.scores("ivy", "nobody"))
        .containsExactly(OptionalDouble.of(95), OptionalDouble.empty());
    assertThatThrownBy(() -> board.add("ivy", Double.NaN))
        .isInstanceOf(ZsetException.class)
        .hasMessage("ERR value is not a valid float");
  }

  @Test
  void emptyArgumentsDoNothing() {
    assertThat(board.addAll(Map.of())).isZero();
    assertThat(board.remove()).isZero();
    assertThat(board.scores()).isEmpty();
  }

  @Test
  void looksUpRanks() {
    assertThat(board.size()).isEqualTo(4);
    assertThat(board.score("gus")).hasValue(70);
    assertThat(board.rank("gus")).hasValue(1);
    assertThat(board.reverseRank("gus")).hasValue(2);
    assertThat(board.rank("nobody")).isEmpty();
  }

  @Test
  void readsRanges() {
    assertThat(board.entries(Range.ranks(0, 1).reversed()))
        .containsExactly(new ZsetEntry("ivy", 90), new ZsetEntry("kai", 70));
    assertThat(board.members(Range.scores(0.1, 90).excludingMin().excludingMax()))
        .containsExactly("gus", "kai");
    assertThat(board.members(Range.all().reversed().limit(1, 2))).containsExactly("kai", "gus");
    assertThat(board.count(Range.scores(70, Double.POSITIVE_INFINITY))).isEqualTo(3);
  }

  @Test
  void membersThatLookLikeBoundsAreJustMembers() {
    Zset words = engine.zset("words");
    words.addAll(Map.of("(a", 0.0, "+", 0.0, "-", 0.0, "[z", 0.0));
    assertThat(words.members(Range.members("+", "-"))).containsExactly("+", "-");
    assertThat(words.members(Range.members("(a", null).excludingMin().excludingMax().reversed()))
        .containsExactly("[z", "-", "+");
    assertThat(words.count(Range.members(null, "+"))).isEqualTo(2);
    assertThat(words.remove(Range.members("-", null))).isEqualTo(2);
  }

  @Test
  void removesAndStoresRanges() {
    assertThat(engine.zset("podium").replaceWith("board", Range.ranks(0, 2).reversed()))
        .isEqualTo(3);
    assertThat(board.remove(Range.ranks(2, -1).reversed())).isEqualTo(2);
    assertThat(board.members(Range.all())).containsExactly("kai", "ivy");
    assertThat(board.remove(Range.scores(90, 90)) + board.remove("kai", "nobody")).isEqualTo(2);
    assertThat(board.delete()).isFalse();
    assertThat(engine.zset("podium").delete()).isTrue();
  }

  @Test
  void refusesRangesThatRedisCannotExpress() {
    assertThatIllegalArgumentException().isThrownBy(() -> Range.ranks(0, 1).excludingMin());
    assertThatIllegalArgumentException().isThrownBy(() -> board.remove(Range.all().limit(0, 1)));
    assertThat(board.size()).isEqualTo(4);
  }

  @Test
  void combinesKeys() {
    assertThat(engine.execute("SADD", "friends", "ivy", "uma")).isEqualTo(2L);
    assertThat(engine.entries(Combination.intersection("board", "friends").weights(2, 0)))
        .containsExactly(new ZsetEntry("ivy", 180));
    assertThat(engine.entries(Combination.difference("friends", "board")))
        .containsExactly(new ZsetEntry("uma", 1));
    assertThat(engine.intersectionSize(List.of("board", "friends"), 0)).isEqualTo(1);
    Combination votes = Combination.union("board", "friends").aggregate(Aggregate.COUNT);
    assertThat(board.replaceWith(votes)).isEqualTo(5);
    assertThat(engine.execute("ZMSCORE", "board", "ivy", "uma", "nobody"))
        .isEqualTo(Arrays.asList(2.0, 1.0, null));
  }

  @Test
  void popsSamplesScansAndExpires() {
    assertThat(board.random(-9)).hasSize(9).isSubsetOf(board.entries(Range.all()));
    assertThat(board.scan(0, "i*", 10))
        .isEqualTo(new Zset.Page(0, List.of(new ZsetEntry("ivy", 90))));
    assertThat(board.pop(End.MAX, 1)).containsExactly(new ZsetEntry("ivy", 90));
    assertThat(engine.pop(List.of("none", "board"), End.MIN, 1))
        .contains(new Popped("board", List.of(new ZsetEntry("雪", 0.1))));
    assertThat(engine.awaitPop(List.of("none"), End.MIN, 1, Duration.ofNanos(1))).isEmpty();
    assertThat(board.expireAfter(Duration.ofHours(1))).isTrue();
    assertThat((Long) engine.execute("TTL", "board")).isBetween(3000L, 3600L);
  }

  @Test
  void threadsShareOneEngine() {
    CompletableFuture<Optional<Popped>> job =
        CompletableFuture.supplyAsync(
            () -> engine.awaitPop(List.of("jobs"), End.MIN, 1, Duration.ZERO),
            task -> new Thread(task).start());
    IntStream.range(0, 5000).parallel().forEach(i -> board.increment("count", 1));
    engine.zset("jobs").add("first", 1);
    assertThat(board.score("count")).hasValue(5000);
    assertThat(job.join()).contains(new Popped("jobs", List.of(new ZsetEntry("first", 1))));
  }

  @Test
  void aClosedEngineRefusesCalls() {
    engine.close();
    assertThatThrownBy(board::size).hasMessage("The connection is closed");
  }
}
