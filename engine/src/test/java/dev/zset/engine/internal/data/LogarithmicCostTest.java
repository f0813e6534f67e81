package dev.zset.engine.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.zset.engine.internal.embedded.Database;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.SpanSum;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Shows the cost of reads without a clock. All of a large tree is cut away but the paths to three
 * places, and reads that concern those places still give the right answers.
 */
class LogarithmicCostTest {
  private static final int SIZE = 200_000;
  private static final int LOW = 30_000;
  private static final int MIDDLE = 100_000;
  private static final int HIGH = 170_000;
  private static final int NEARBY = 10;
  private static final byte[] KEY = Text.encode("k");
  private static final Span SPAN = new Span(Cut.below(LOW), Cut.below(HIGH));

  private static Store store;
  private static StoreView view;
  private static int nodesLeft;

  @BeforeAll
  static void buildAndPrune() {
    Database database = Database.inMemory();
    store = database.connect();
    List<ScoredMember> entries =
        IntStream.range(0, SIZE).mapToObj(i -> new ScoredMember(Text.encode("m" + i), i)).toList();
    store.write(new Write.Put(KEY, entries), new Cancellation());
    view = store.read(new Cancellation());
    view.sum(List.of(new Scan(KEY, Span.ALL, false, 0, Scan.NO_LIMIT, false, 0)));
    nodesLeft = prune(((TreeZSet) database.snapshot().find(KEY, 0)).root, 0);
  }

  @AfterAll
  static void close() {
    store.close();
  }

  private static int prune(Node node, int firstRank) {
    int kept = 1;
    if (node instanceof Branch branch) {
      for (int i = 0; i < branch.size; i++) {
        int from = firstRank + branch.countBefore(i);
        int to = from + branch.counts[i];
        if (IntStream.of(LOW, MIDDLE, HIGH).anyMatch(r -> r + NEARBY >= from && r - NEARBY < to)) {
          kept += prune(branch.children[i], from);
        } else {
          cutAway(branch.children[i]);
        }
      }
    }
    return kept;
  }

  /** Leaves nothing of a node but the sum that it keeps. */
  private static void cutAway(Node node) {
    node.scores = null;
    if (node instanceof Branch branch) {
      branch.children = null;
    }
  }

  @Test
  void soLittleIsLeftThatAWalkFails() {
    assertThat(nodesLeft).isLessThan(20);
    assertThatNullPointerException().isThrownBy(() -> raw("ZRANGEBYSCORE k 30000 31000"));
  }

  @Test
  void aScanJumpsToAnyOffset() {
    assertThat(firstScore(Span.ALL, false, MIDDLE)).isEqualTo(MIDDLE);
    assertThat(firstScore(SPAN, false, MIDDLE - LOW)).isEqualTo(MIDDLE);
    assertThat(firstScore(SPAN, true, HIGH - MIDDLE)).isEqualTo(MIDDLE - 1);
    Reply.Array page = (Reply.Array) raw("ZRANGEBYSCORE k 30000 170000 LIMIT 70000 5");
    assertThat(((Reply.Bulk) page.items().get(4)).value()).asString().isEqualTo("m100004");
  }

  @Test
  void aCountReadsOnlyItsTwoEnds() {
    assertThat(view.count(KEY, List.of(SPAN, Span.ALL))).containsExactly(HIGH - LOW, SIZE);
    assertThat(raw("ZCOUNT k 30000 (170000")).isEqualTo(new Reply.Int(HIGH - LOW));
  }

  @Test
  void aSumReadsOnlyItsTwoEnds() {
    Scan all = new Scan(KEY, SPAN, false, 0, Scan.NO_LIMIT, false, 0);
    Scan upper = new Scan(KEY, SPAN, true, 0, HIGH - MIDDLE, false, 0);
    List<SpanSum> sums = view.sum(List.of(all, upper)).orElseThrow();
    assertThat(sums).extracting(SpanSum::count).containsExactly(140_000L, 70_000L);
    assertThat(sums.get(0).sum().value()).isEqualTo(140_000 * (LOW + HIGH - 1.0) / 2);
    assertThat(sums.get(1).sum().value()).isEqualTo(70_000 * (MIDDLE + HIGH - 1.0) / 2);
  }

  @Test
  void aRankReadsOnePathAndAScoreNone() {
    assertThat(view.lookUp(KEY, List.of(Text.encode("m" + HIGH)), true).get(0).rank())
        .isEqualTo(HIGH);
    assertThat(raw("ZRANK k m100000")).isEqualTo(new Reply.Int(MIDDLE));
    assertThat(raw("ZSCORE k m7")).isEqualTo(new Reply.Score(7));
  }

  private static double firstScore(Span span, boolean descending, long offset) {
    EntryCursor cursor = view.scan(new Scan(KEY, span, descending, offset, Scan.NO_LIMIT, true, 0));
    assertThat(cursor.next()).isTrue();
    return cursor.score();
  }

  private static Reply raw(String line) {
    return store.execute(
        Arrays.stream(line.split(" ")).map(Text::encode).toList(), new Cancellation());
  }
}
