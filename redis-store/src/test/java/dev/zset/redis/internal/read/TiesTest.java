package dev.zset.redis.internal.read;

import static dev.zset.redis.internal.Fixtures.between;
import static dev.zset.redis.internal.Fixtures.bytes;
import static dev.zset.redis.internal.Fixtures.fill;
import static dev.zset.redis.internal.Fixtures.inBackground;
import static dev.zset.redis.internal.Fixtures.members;
import static dev.zset.redis.internal.Fixtures.never;
import static dev.zset.redis.internal.Fixtures.result;
import static dev.zset.redis.internal.Fixtures.rows;
import static dev.zset.redis.internal.Fixtures.take;
import static dev.zset.redis.internal.Fixtures.whole;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.redis.internal.RelayedTest;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.Span;
import dev.zset.testservers.Await;
import dev.zset.testservers.RedisClient;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scans inside a run of 100,000 ties, while others write. */
class TiesTest extends RelayedTest {
  private static final int TIES = 100_000;
  private static final byte[] KEY = bytes("lb");

  @BeforeEach
  void load() {
    fill(server, "lb", TIES, i -> 5);
    onServer("ZADD lb 1 low 9 high");
  }

  @ParameterizedTest
  @CsvSource({"false, default", "true, default", "false, reader", "true, reader"})
  void untouchedMembersComeOnceWhileTheLastOneReadIsMovedOrRemoved(
      boolean descending, String user) {
    if (user.equals("reader")) {
      reconnectAs(user);
    }
    Random random = new Random(7);
    Set<String> touched = new HashSet<>();
    List<String> seen = new ArrayList<>();
    EntryCursor cursor =
        store
            .read(never())
            .scan(new Scan(KEY, between(5, 5), descending, 0, Scan.NO_LIMIT, true, 997));
    try (RedisClient writer = server.connect()) {
      for (List<String> page = take(cursor, 997); !page.isEmpty(); page = take(cursor, 997)) {
        seen.addAll(page);
        String last = page.get(page.size() - 1);
        String other = RedisClient.member(random.nextInt(TIES));
        touched.addAll(List.of(last, other, other + "+"));
        writer.call("ZREM", "lb", other);
        writer.call("ZADD", "lb", "5", other + "+");
        switch (random.nextInt(3)) {
          case 0 -> writer.call("ZREM", "lb", last);
          case 1 -> writer.call("ZADD", "lb", random.nextBoolean() ? "4" : "6", last);
          default -> shiftRanks(writer, random);
        }
      }
    }
    assertUntouchedCameOnce(seen, touched, descending);
    assertThat(seen).doesNotContain("low", "high").noneMatch(name -> name.startsWith("shift"));
    assertThat(sent("ZRANGEBYSCORE").size() + sent("ZREVRANGEBYSCORE").size()).isEqualTo(1);
  }

  @Test
  void untouchedMembersComeOnceUnderAWriterThatNeverPauses() throws Throwable {
    AtomicBoolean done = new AtomicBoolean();
    AtomicInteger writes = new AtomicInteger();
    CompletableFuture<Set<String>> writer =
        inBackground(
            () -> {
              Random random = new Random(11);
              Set<String> touched = new HashSet<>();
              try (RedisClient client = server.connect()) {
                for (; !done.get(); writes.incrementAndGet()) {
                  String member = RedisClient.member(random.nextInt(TIES / 10) * 10);
                  touched.add(member);
                  client.call("ZADD", "lb", "" + (4 + random.nextInt(3)), member);
                  shiftRanks(client, random);
                }
              }
              return touched;
            });
    List<String> seen = new ArrayList<>();
    try {
      EntryCursor cursor = store.read(never()).scan(whole("lb", 200));
      for (List<String> page = take(cursor, 5000); !page.isEmpty(); page = take(cursor, 5000)) {
        seen.addAll(page);
        int before = writes.get();
        Await.until("the writer has had a turn", () -> writes.get() > before);
      }
    } finally {
      done.set(true);
    }
    seen.removeIf(name -> !name.startsWith("m"));
    assertUntouchedCameOnce(seen, result(writer), false);
  }

  @Test
  void keysetPageAfterAMemberTakesItsRank() {
    Span after = new Span(Cut.above(5, bytes("m0070000")), Cut.TOP);
    assertThat(rows(store, new Scan(KEY, after, false, 0, 1, true, 0)))
        .containsExactly("m0070001=5@70002/29999");
    assertThat(relay.roundTrips()).isEqualTo(2);
  }

  @Test
  void keysetPageAfterAMissingMemberSearchesByRank() {
    Span after = new Span(Cut.above(5, bytes("m0070000 never")), Cut.TOP);
    assertThat(rows(store, new Scan(KEY, after, false, 0, 1, true, 0)))
        .containsExactly("m0070001=5@70002/29999");
    assertThat(relay.commands()).hasSizeLessThan(250);
    assertThat(store.read(never()).count(KEY, List.of(after))).containsExactly(30_000);
  }

  @Test
  void scanEndsWhenTheRestOfTheSetIsRemoved() {
    EntryCursor cursor = store.read(never()).scan(whole("lb", 1000));
    take(cursor, 2000);
    onServer("ZREMRANGEBYRANK lb 10 -1");
    assertThat(take(cursor, 5)).isEmpty();
    assertThat(cursor.next()).isFalse();
  }

  /** Adds or removes up to 1,500 members on one side of the ties. */
  private static void shiftRanks(RedisClient writer, Random random) {
    String score = random.nextBoolean() ? "2" : "8";
    if (random.nextBoolean()) {
      writer.call("ZREMRANGEBYSCORE", "lb", score, score);
      return;
    }
    List<String> command = new ArrayList<>(List.of("ZADD", "lb"));
    for (int left = random.nextInt(1500); left >= 0; left--) {
      command.addAll(List.of(score, "shift" + score + left));
    }
    writer.list(command);
  }

  private static void assertUntouchedCameOnce(
      List<String> seen, Set<String> touched, boolean descending) {
    List<String> expected = new ArrayList<>(members(0, TIES));
    expected.removeAll(touched);
    if (descending) {
      Collections.reverse(expected);
    }
    assertThat(seen.stream().filter(name -> !touched.contains(name)).toList()).isEqualTo(expected);
  }
}
