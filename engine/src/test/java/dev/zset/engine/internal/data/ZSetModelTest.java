package dev.zset.engine.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zset.store.internal.Cut;
import dev.zset.store.internal.EntryBatch;
import dev.zset.store.internal.ExactSum;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random operations on each representation, against a map that is sorted whenever it is read. */
class ZSetModelTest {
  private static final double[] EDGES = {
    0,
    127,
    128,
    -128,
    -129,
    0.1,
    0x1p55,
    -0x1p55,
    0x1p63,
    -0x1p63,
    1e300,
    Double.MIN_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY
  };
  private static final String[] PREFIXES = {"", "m", "ｚ", "😀", "\uDCFF"};

  private record Row(String member, double score) {}

  private record Frozen(ZSet set, List<Row> rows) {}

  private final Map<String, Double> model = new HashMap<>();
  private ZSet set = ZSet.empty();
  private long generation = 1;

  @ParameterizedTest(name = "{0} members, {1} scores: {3}")
  @CsvSource({
    "120, 5, 4000, listpack",
    "120, 100000, 4000, listpack",
    "400, 1, 8000, skiplist",
    "4000, 7, 40000, skiplist",
    "30000, 5000, 240000, skiplist",
  })
  void agreesWithTheModelAndLeavesSnapshotsAlone(int members, int scores, int steps, String form) {
    SplittableRandom random = new SplittableRandom(members + scores);
    List<Frozen> snapshots = new ArrayList<>();
    for (int step = 1; step <= steps; step++) {
      // The set grows in the first and third quarters, and shrinks in the others.
      boolean growing = (step * 4L / (steps + 1)) % 2 == 0;
      int number = random.nextInt(members);
      String member = PREFIXES[number % PREFIXES.length] + (number == 0 ? "" : number);
      if (number % 500 >= 490) {
        // On both sides of the longest member that is packed.
        member += "x".repeat(number % 23 + 28);
      }
      if (random.nextInt(20) < (growing ? 17 : 1)) {
        double score = score(random, scores);
        set = set.put(Text.encode(member), score, generation);
        model.put(member, score);
      } else {
        set = set.remove(Text.encode(member), generation);
        model.remove(member);
      }
      if (step % (steps / 20) == 0) {
        removeSomeRanks(random);
        List<Row> rows = sortedModel();
        compare(rows, random);
        snapshots.add(new Frozen(set, rows));
        generation++;
      }
    }
    assertThat(set.encoding()).isEqualTo(form);
    for (Frozen snapshot : snapshots) {
      assertThat(rows(snapshot.set.entries())).isEqualTo(snapshot.rows);
      Invariants.check(snapshot.set);
    }
  }

  @Test
  void buildsFromSortedEntriesAtEveryAwkwardSize() {
    SplittableRandom random = new SplittableRandom(1);
    for (int size : new int[] {0, 1, 128, 129, 16_384, 16_385, 40_000}) {
      Entries entries = new Entries(0);
      model.clear();
      for (int i = 0; i < size; i++) {
        model.put("m" + i, score(random, 50));
        entries.visit(Text.encode("m" + i), model.get("m" + i));
      }
      entries.sort();
      set = ZSet.ofSorted(entries);
      compare(sortedModel(), random);
      assertThat(set.encoding()).isEqualTo(size <= 128 ? "listpack" : "skiplist");
      set = set.removeRanks(0, size, generation);
      assertThat(set.size()).isZero();
      Invariants.check(set);
    }
  }

  @Test
  void aWriteInPlaceDropsTheSumsOnItsPath() {
    for (int i = 0; i < 20_000; i++) {
      set = set.put(Text.encode("m" + i), 1, generation);
    }
    assertThat(set.sum(0, set.size()).value()).isEqualTo(20_000);
    set = set.put(Text.encode("m5"), 1e100, generation).put(Text.encode("m6"), -1e100, generation);
    assertThat(set.sum(0, set.size()).value()).isEqualTo(19_998);
    set = set.remove(Text.encode("m7"), generation);
    assertThat(set.sum(0, set.size()).value()).isEqualTo(19_997);
    set = set.put(Text.encode("m8"), Double.POSITIVE_INFINITY, generation);
    assertThat(set.sum(0, set.size()).value()).isEqualTo(Double.POSITIVE_INFINITY);
    set = set.remove(Text.encode("m8"), generation);
    assertThat(set.sum(0, set.size()).value()).isEqualTo(19_996);
  }

  @Test
  void aBatchOfLongMembersStaysSmall() {
    for (int i = 0; i < 10; i++) {
      set = set.put(new byte[EntryBatch.MAX_MEMBER_BYTES + i], i, generation);
    }
    EntryBatch batch = new EntryBatch(100, true, false);
    assertThat(set.cursor(0, 10, false).nextBatch(batch)).isTrue();
    assertThat(batch.size()).isEqualTo(1);
    EntryBatch scores = new EntryBatch(100, false, false);
    assertThat(set.cursor(0, 10, true).nextBatch(scores)).isTrue();
    assertThat(scores.scores()).startsWith(9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
  }

  @Test
  void aLongMemberEndsTheCompactForm() {
    set = set.put(new byte[64], 1, generation);
    assertThat(set.encoding()).isEqualTo("listpack");
    set = set.put(new byte[65], 2, generation);
    assertThat(set.encoding()).isEqualTo("skiplist");
    assertThat(set.score(new byte[64])).isEqualTo(1);
  }

  @Test
  void aWriterCopiesOnlyAfterASnapshot() {
    for (int i = 0; i < 1000; i++) {
      set = set.put(Text.encode("m" + i), i, generation);
    }
    Node root = ((TreeZSet) set).root;
    assertThat(set.put(Text.encode("m1"), 1.5, generation)).isSameAs(set);
    assertThat(((TreeZSet) set).root).isSameAs(root);

    Branch copied = (Branch) ((TreeZSet) set.put(Text.encode("m1"), 1, generation + 1)).root;
    assertThat(copied.children[0]).isNotSameAs(((Branch) root).children[0]);
    assertThat(copied.children[1]).isSameAs(((Branch) root).children[1]);
  }

  private static double score(SplittableRandom random, int distinct) {
    boolean edge = distinct > 1 && random.nextInt(10) == 0;
    return edge ? EDGES[random.nextInt(EDGES.length)] : random.nextInt(distinct) - (distinct >> 1);
  }

  private void removeSomeRanks(SplittableRandom random) {
    int from = random.nextInt(set.size() + 1);
    int to = Math.min(set.size(), from + random.nextInt(set.size() / 10 + 2));
    sortedModel().subList(from, to).forEach(row -> model.remove(row.member));
    set = set.removeRanks(from, to, generation);
  }

  private void compare(List<Row> rows, SplittableRandom random) {
    Invariants.check(set);
    assertThat(set.size()).isEqualTo(rows.size());
    assertThat(rows(set.entries())).isEqualTo(rows);
    assertThat(set.score(Text.encode("absent"))).isNaN();
    for (int i = 0; i < 10 && !rows.isEmpty(); i++) {
      int rank = random.nextInt(rows.size());
      Row row = rows.get(rank);
      byte[] member = Text.encode(row.member);
      assertThat(set.score(member)).isEqualTo(row.score);
      assertThat(set.rank(member, row.score)).isEqualTo(rank);
      assertThat(set.at(rank).memberText()).isEqualTo(row.member);
      assertThat(set.countBelow(Cut.below(row.score, member))).isEqualTo(rank);
      assertThat(set.countBelow(Cut.above(row.score, member))).isEqualTo(rank + 1);
      assertThat(set.countBelow(Cut.below(row.score)))
          .isEqualTo(rows.stream().filter(other -> other.score < row.score).count());
      assertThat(set.countBelow(Cut.above(row.score)))
          .isEqualTo(rows.stream().filter(other -> other.score <= row.score).count());

      int to = random.nextInt(rank, rows.size() + 1);
      List<Row> expected = new ArrayList<>(rows.subList(rank, to));
      assertThat(rows(set.range(rank, to, false))).isEqualTo(expected);
      assertThat(inBatches(rank, to, false, random)).isEqualTo(expected);
      Collections.reverse(expected);
      assertThat(rows(set.range(rank, to, true))).isEqualTo(expected);
      assertThat(inBatches(rank, to, true, random)).isEqualTo(expected);
      compareSums(rows, rank, to);
    }
    // Without the infinities at the ends, which hide all else.
    int lowest = set.countBelow(Cut.above(Double.NEGATIVE_INFINITY));
    compareSums(rows, lowest, set.countBelow(Cut.below(Double.POSITIVE_INFINITY)));
  }

  private void compareSums(List<Row> rows, int from, int to) {
    ExactSum scanned = new ExactSum();
    rows.subList(from, to).forEach(row -> scanned.add(row.score));
    assertThat(Double.valueOf(set.sum(from, to).value()))
        .isEqualTo(Double.valueOf(scanned.value()));
  }

  /** Reads by batches and single steps in turn, and checks the ranks on the way. */
  private List<Row> inBatches(int from, int to, boolean descending, SplittableRandom random) {
    List<Row> rows = new ArrayList<>();
    EntryBatch batch = new EntryBatch(1 + random.nextInt(400), true, true);
    RankCursor cursor = set.cursor(from, to, descending);
    while (cursor.nextBatch(batch)) {
      for (int i = 0; i < batch.size(); i++) {
        long rank = descending ? to - 1 - rows.size() : from + rows.size();
        assertEquals(rank, batch.ranks()[i]);
        assertEquals(set.size() - 1 - rank, batch.reverseRanks()[i]);
        rows.add(new Row(Text.decode(batch.member(i)), batch.scores()[i]));
      }
      if (random.nextBoolean() && cursor.next()) {
        rows.add(new Row(cursor.memberText(), cursor.score()));
      }
    }
    return rows;
  }

  private List<Row> sortedModel() {
    return model.entrySet().stream()
        .map(entry -> new Row(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingDouble(Row::score).thenComparing(Row::member, Text::compare))
        .toList();
  }

  private static List<Row> rows(Entries entries) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      rows.add(new Row(Text.decode(entries.member(i)), entries.score(i)));
    }
    return rows;
  }
}
