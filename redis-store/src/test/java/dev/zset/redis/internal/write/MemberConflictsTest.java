package dev.zset.redis.internal.write;

import static dev.zset.redis.internal.Fixtures.addUser;
import static dev.zset.redis.internal.Fixtures.assertFails;
import static dev.zset.redis.internal.Fixtures.between;
import static dev.zset.redis.internal.Fixtures.bytes;
import static dev.zset.redis.internal.Fixtures.fill;
import static dev.zset.redis.internal.Fixtures.increment;
import static dev.zset.redis.internal.Fixtures.members;
import static dev.zset.redis.internal.Fixtures.never;
import static dev.zset.redis.internal.Fixtures.put;
import static dev.zset.redis.internal.Fixtures.raw;
import static dev.zset.redis.internal.Fixtures.readAndAddOne;
import static dev.zset.redis.internal.Fixtures.rows;
import static dev.zset.redis.internal.Fixtures.scored;
import static dev.zset.redis.internal.Fixtures.split;
import static dev.zset.redis.internal.Fixtures.whole;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.redis.internal.RelayedTest;
import dev.zset.store.internal.Changes;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Dependency;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.Write;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which of a rival's writes conflict, for a user who has both ways of checking or lacks one. */
class MemberConflictsTest extends RelayedTest {
  private static final byte[] KEY = bytes("lb");

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @ValueSource(strings = {"+@all", "+@all -eval", "+@all -watch", "+@all -@transaction"})
  @interface ForEachUser {}

  private void connectWith(String rules) {
    addUser(server, "app", "~* " + rules);
    reconnectAs("app");
    onServer("ZADD lb 1 a 2 b 3 c");
  }

  @ForEachUser
  void incrementsAndRemovalsNeverConflict(String rules) {
    connectWith(rules);
    store.begin(Isolation.READ_COMMITTED);
    write(increment("lb", "a", 10));
    raw(store, "ZINCRBY lb 5 new");
    raw(store, "ZADD lb XX INCR 5 c");
    write(new Write.Remove(KEY, split("b")));
    raw(store, "EXPIRE lb 5000");
    onServer("ZADD lb 100 a 200 b 300 new");
    onServer("ZREM lb c");

    assertThat(rows(store, whole("lb", 0))).containsExactly("a=110@0/1", "new=305@1/0");
    store.commit();

    assertThat(contents("lb")).isEqualTo("a 110 new 305");
    assertThat(Long.parseLong(onServer("TTL lb"))).isPositive();
  }

  @ForEachUser
  void transactionConflictsOnlyOnTheMembersThatItSet(String rules) {
    connectWith(rules);
    for (String rival :
        List.of("ZINCRBY lb 1 a", "ZADD lb 1 new", "ZINCRBY lb 1 b", "ZINCRBY lb 1 c")) {
      store.begin(Isolation.READ_COMMITTED);
      write(put("lb", "a", 50));
      write(new Write.Insert(KEY, List.of(scored("new", Double.POSITIVE_INFINITY))));
      write(new Write.RemoveByScore(KEY, between(2, 3)));
      write(put("log", "entry", 1));
      onServer("ZINCRBY lb 10 bystander");
      onServer(rival);
      assertFails(Kind.CONFLICT, store::commit);
      assertThat(onServer("EXISTS log")).isEqualTo("0");
      onServer("ZREM lb new");
      onServer("ZADD lb 1 a 2 b 3 c");
    }
    store.begin(Isolation.READ_COMMITTED);
    write(put("lb", "a", 50));
    write(new Write.RemoveByScore(KEY, between(2, 3)));
    onServer("ZINCRBY lb 10 bystander");
    store.commit();
    assertThat(contents("lb")).isEqualTo("a 50 bystander 50");
  }

  @ForEachUser
  void writeThatReadARankConflictsOnTheWholeKeyButNotOnOtherKeys(String rules) {
    connectWith(rules);
    for (String rivalKey : List.of("lb", "log")) {
      store.begin(Isolation.READ_COMMITTED);
      write(put("log", "entry", 1));
      write(readAndAddOne("lb", "a", () -> {}));
      onServer("ZADD " + rivalKey + " 9 z");
      if (rivalKey.equals("lb")) {
        assertFails(Kind.CONFLICT, store::commit);
      } else {
        store.commit();
      }
    }
    assertThat(contents("lb")).isEqualTo("a 2 b 2 c 3 z 9");
    assertThat(contents("log")).isEqualTo("entry 1 z 9");
  }

  @ForEachUser
  void laterStatementSeesAMemberThatAnEarlierOneMissed(String rules) {
    connectWith(rules);
    store.begin(Isolation.READ_COMMITTED);
    assertThat(write(increment("lb", "late", 1))).isZero();
    onServer("ZADD lb 7 late");
    assertThat(write(increment("lb", "late", 1))).isOne();
    store.commit();
    assertThat(onServer("ZSCORE lb late")).isEqualTo("8");
  }

  @ForEachUser
  void retryOfOwnRowsRereadsOnlyThose(String rules) {
    connectWith(rules);
    List<List<String>> seen = new ArrayList<>();
    Write doubling =
        new Write.Computed(
            KEY,
            view -> {
              List<ScoredMember> doubled = new ArrayList<>();
              seen.add(new ArrayList<>());
              for (EntryCursor rows =
                      view.scan(new Scan(KEY, Span.ALL, false, 0, Scan.NO_LIMIT, false, 0));
                  rows.next(); ) {
                seen.get(seen.size() - 1).add(rows.memberText());
                if (rows.memberText().equals("b")) {
                  doubled.add(scored("b", 2 * rows.score()));
                }
              }
              onServer(seen.size() <= 2 ? "ZINCRBY lb 10 b" : "ZINCRBY lb 1 a");
              return new Changes(List.of(), doubled, 1);
            },
            Dependency.OWN_ROWS);

    assertThat(write(doubling)).isOne();

    assertThat(seen).containsExactly(List.of("a", "b", "c"), List.of("b"), List.of("b"));
    assertThat(contents("lb")).isEqualTo("a 2 c 3 b 44");
  }

  @ForEachUser
  void changesInARangeStandUntilAMemberLeavesIt(String rules) {
    connectWith(rules);
    Span range = new Span(Cut.above(0), Cut.below(10));
    Iterator<String> rivals = List.of("ZADD lb 10 a", "ZADD lb 9 b").iterator();
    Write bonus =
        new Write.Computed(
            KEY,
            view -> {
              List<ScoredMember> raised = new ArrayList<>();
              for (EntryCursor rows =
                      view.scan(new Scan(KEY, range, false, 0, Scan.NO_LIMIT, false, 0));
                  rows.next(); ) {
                raised.add(new ScoredMember(rows.member(), rows.score() + 100));
              }
              onServer(rivals.next());
              return new Changes(
                  List.of(),
                  raised,
                  raised.size(),
                  List.of(),
                  raised.stream().map(entry -> new ScoredMember(entry.member(), 100)).toList());
            },
            new Dependency.InRange(range, false));

    assertThat(write(bonus)).isEqualTo(2);

    assertThat(contents("lb")).isEqualTo("a 10 c 103 b 109");
  }

  @ForEachUser
  void longWritesOfAnyBytesAreAppliedWhole(String rules) {
    connectWith(rules);
    List<ScoredMember> entries =
        new ArrayList<>(members(0, 9000).stream().map(m -> scored(m, 0.1)).toList());
    byte[] odd = {0, -1, '\'', ']', ']', '\n'};
    entries.addAll(
        List.of(scored("", Double.NEGATIVE_INFINITY), new ScoredMember(odd, Double.MIN_NORMAL)));

    assertThat(write(new Write.Insert(KEY, entries))).isEqualTo(9002);
    assertThat(write(new Write.Replace(KEY, odd, 5))).isOne();
    store.begin(Isolation.READ_COMMITTED);
    write(
        new Write.Put(
            KEY, entries.stream().map(entry -> new ScoredMember(entry.member(), 7)).toList()));
    store.commit();

    assertThat(onServer("ZCOUNT lb 7 7")).isEqualTo("9002");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zadd", "zrem", "pexpire", "zremrangebyrank", "unlink"})
  void scriptThatLacksOnePermissionWritesNothing(String command) {
    connectWith("+@all -" + command);
    onServer("ZADD small 1 a");
    fill(server, "large", 10_000, i -> i);
    store.begin(Isolation.READ_COMMITTED);
    for (String line : List.of("ZADD lb 5 a", "ZREM lb b", "EXPIRE lb 5000", "DEL small large")) {
      raw(store, line);
    }

    assertFails(Kind.PERMISSION, store::commit)
        .hasMessageContaining(command.toUpperCase(Locale.ROOT));

    assertThat(contents("lb")).isEqualTo("a 1 b 2 c 3");
    assertThat(onServer("EXISTS small large")).isEqualTo("2");
  }

  @Test
  void everyPartOfALongWriteInAScriptKeepsItsOptions() {
    connectWith("+@all -multi");
    onServer("ZADD lb 5 m0001500");
    List<ScoredMember> entries = members(0, 100_001).stream().map(m -> scored(m, 1)).toList();

    assertThat(write(new Write.PutIf(KEY, entries, Write.PutIf.Rule.NX, false))).isEqualTo(100_000);

    assertThat(onServer("ZSCORE lb m0001500")).isEqualTo("5");
  }

  @Test
  void scriptKeepsTheServersOwnErrors() {
    Write insert = new Write.Insert(KEY, List.of(scored("a", 1), scored("b", 2)));
    onServer("CONFIG SET maxmemory 1");
    try {
      assertFails(Kind.STORAGE, () -> write(insert)).hasMessageStartingWith("OOM");
    } finally {
      onServer("CONFIG SET maxmemory 0");
    }
    relay.before("EVAL", () -> onServer("ZADD lb 7 b"));
    assertFails(Kind.DUPLICATE, () -> write(insert));
    fill(server, "lb", 10_000, i -> i);
    relay.before("EVAL", () -> onServer("SET lb precious"));
    assertFails(Kind.WRONG_TYPE, () -> write(new Write.RemoveByRank(KEY, 0, -1)))
        .hasMessageStartingWith("WRONGTYPE");
    assertThat(onServer("GET lb")).isEqualTo("precious");
  }

  @Test
  void withoutWatchALargeKeyCannotBeGuarded() {
    connectWith("+@all -watch");
    fill(server, "lb", 10_000, i -> i);

    assertFails(Kind.LIMIT, () -> write(readAndAddOne("lb", "a", () -> {})))
        .hasMessageContainingAll("WATCH", "10000");
  }

  @Test
  void retriesOfALargeReadEndLongBeforeTheirTime() {
    fill(server, "lb", 50_000, i -> i);
    AtomicInteger attempts = new AtomicInteger();
    Write loser =
        new Write.Computed(
            KEY,
            view -> {
              int size = rows(view.scan(whole("lb", 10_000)), false).size();
              onServer("ZADD lb " + attempts.incrementAndGet() + " rival");
              return new Changes(List.of(), List.of(scored("size", size)), 1);
            });

    assertFails(Kind.CONFLICT, () -> store.write(loser, never()));

    assertThat(attempts).hasValueBetween(3, 4);
  }
}
