package dev.zset.redis.internal.read;

import static dev.zset.redis.internal.Fixtures.addUser;
import static dev.zset.redis.internal.Fixtures.assertFails;
import static dev.zset.redis.internal.Fixtures.between;
import static dev.zset.redis.internal.Fixtures.bytes;
import static dev.zset.redis.internal.Fixtures.fill;
import static dev.zset.redis.internal.Fixtures.keys;
import static dev.zset.redis.internal.Fixtures.members;
import static dev.zset.redis.internal.Fixtures.never;
import static dev.zset.redis.internal.Fixtures.put;
import static dev.zset.redis.internal.Fixtures.rows;
import static dev.zset.redis.internal.Fixtures.take;
import static dev.zset.redis.internal.Fixtures.whole;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.redis.internal.RelayedTest;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What reads send to the server, and in how many round trips. */
class WireTest extends RelayedTest {
  private static final byte[] KEY = bytes("lb");

  @BeforeEach
  void load() {
    fill(server, "lb", 20_000, i -> i);
  }

  @Test
  void scoreRangeIsOneZrangebyscore() {
    Span span = new Span(Cut.above(60), Cut.above(100));
    assertThat(rows(store, new Scan(KEY, span, false, 3, 2, false, 0)))
        .containsExactly("m0000064=64", "m0000065=65");
    assertThat(relay.commands()).containsExactly("ZRANGEBYSCORE lb (60 100 WITHSCORES LIMIT 3 2");
  }

  @Test
  void ranksComeWithTheirPageInOneAtomicRoundTrip() {
    assertThat(rows(store, new Scan(KEY, between(60, 100), true, 0, 2, true, 0)))
        .containsExactly("m0000100=100@100/19899", "m0000099=99@99/19900");
    assertThat(relay.commands())
        .containsExactly(
            "MULTI",
            "ZCOUNT lb (100 inf",
            "ZCARD lb",
            "ZREVRANGEBYSCORE lb 100 60 WITHSCORES LIMIT 0 2",
            "EXEC");
    assertThat(relay.roundTrips()).isEqualTo(1);
  }

  @Test
  void rankRangeGoesByRank() {
    assertThat(rows(store, new Scan(KEY, Span.ALL, true, 15_000, 1, false, 0)))
        .containsExactly("m0004999=4999");
    assertThat(relay.commands()).containsExactly("ZREVRANGE lb 15000 15000 WITHSCORES");
  }

  @Test
  void deepOffsetInAScoreRangeGoesByRank() {
    assertThat(rows(store, new Scan(KEY, between(100, 15_101), false, 15_000, 5, false, 0)))
        .containsExactly("m0015100=15100", "m0015101=15101");
    assertThat(sent("ZRANGE")).containsExactly("ZRANGE lb 15100 15104 WITHSCORES");
    assertThat(sent("ZRANGEBYSCORE")).isEmpty();
    assertThat(relay.roundTrips()).isEqualTo(2);
  }

  @Test
  void deepOffsetIsExactThoughTheRanksShiftBetweenItsRoundTrips() {
    relay.before("MULTI", () -> onServer("ZREMRANGEBYRANK lb 0 49"));
    assertThat(rows(store, new Scan(KEY, between(100, 19_000), false, 15_000, 1, true, 0)))
        .containsExactly("m0015100=15100@15050/4899");
  }

  @Test
  void keysetPageIsOneRoundTrip() {
    Span after = new Span(Cut.above(500, bytes("m0000500")), Cut.TOP);
    assertThat(rows(store, new Scan(KEY, after, false, 0, 2, true, 0)))
        .containsExactly("m0000501=501@501/19498", "m0000502=502@502/19497");
    assertThat(relay.roundTrips()).isEqualTo(1);
  }

  @Test
  void nothingIsSentForNoRows() {
    assertThat(rows(store, new Scan(KEY, Span.ALL, false, 0, 0, true, 0))).isEmpty();
    assertThat(rows(store, new Scan(KEY, between(2, 1), false, 0, 5, true, 0))).isEmpty();
    assertThat(relay.commands()).isEmpty();
  }

  @Test
  void pagesComeLazilyAtTheFetchSize() {
    EntryCursor cursor = store.read(never()).scan(whole("lb", 50));
    assertThat(take(cursor, 50)).isEqualTo(members(0, 50));
    assertThat(relay.roundTrips()).isEqualTo(1);
    assertThat(take(cursor, 100)).isEqualTo(members(50, 150));
    assertThat(relay.roundTrips()).isEqualTo(3);
  }

  @Test
  void hugeFetchSizeDoesNotFetchTheWholeSet() {
    store.read(never()).scan(whole("lb", Integer.MAX_VALUE));
    assertThat(sent("ZRANGE")).containsExactly("ZRANGE lb 0 9999 WITHSCORES");
  }

  @Test
  void pagesShrinkForLargeMembers() {
    String padding = "x".repeat(1 << 20);
    IntStream.range(0, 10).forEach(i -> server.call("ZADD", "big", "" + i, i + padding));
    assertThat(take(store.read(never()).scan(whole("big", 8)), 100)).hasSize(10);
    assertThat(sent("ZRANGEBYSCORE"))
        .containsExactly("ZRANGEBYSCORE big 7 inf WITHSCORES LIMIT 0 5");
  }

  @Test
  void firstPagesOfSeveralScansShareARoundTripAndLaterGroupsWait() {
    List<Scan> scans =
        IntStream.range(0, 5000)
            .mapToObj(i -> new Scan(KEY, between(i, i), false, 0, Scan.NO_LIMIT, false, 0))
            .toList();
    store.read(never()).scanAll(scans.subList(0, 20));
    assertThat(relay.roundTrips()).isEqualTo(1);

    relay.reset();
    List<EntryCursor> cursors = store.read(never()).scanAll(scans);
    assertThat(relay.commands()).hasSize(256);
    assertThat(cursors.stream().flatMap(cursor -> take(cursor, 9).stream()))
        .isEqualTo(members(0, 5000));
    assertThat(relay.commands()).hasSize(5000);
  }

  @Test
  void lookUpsArePipelinedInBoundedCommands() {
    List<byte[]> wanted = members(0, 20_001).stream().map(Text::encode).toList();
    store.read(never()).lookUp(KEY, wanted.subList(0, 20), true);
    assertThat(relay.roundTrips()).isEqualTo(1);

    relay.reset();
    List<Entry> found = store.read(never()).lookUp(KEY, wanted, true);
    assertThat(found.subList(0, 20_000)).allMatch(entry -> entry.rank() == entry.score());
    assertThat(found.get(20_000)).isNull();
    assertThat(sent("ZMSCORE")).hasSize(41);
  }

  @Test
  void keysAreListedByScanAcrossEmptyPages() {
    List<String> strings = new ArrayList<>(List.of("MSET"));
    IntStream.range(0, 20_000).forEach(i -> strings.addAll(List.of("l" + i, "text")));
    server.call(strings.toArray(String[]::new));
    onServer("ZADD other 1 a");
    assertThat(keys(store, "l*")).containsExactly("lb");
    assertThat(relay.commands())
        .hasSizeGreaterThan(10)
        .allMatch(command -> command.matches("SCAN \\d+ MATCH l\\* COUNT 1000 TYPE zset"));
  }

  @Test
  void keyListingStartsOverOnANewSocketAndRepeatsNothing() {
    List<String> names = members(0, 5000);
    store.writeAll(names.stream().map(name -> put(name, "a", 1)).toList(), never());
    Iterator<byte[]> keys = store.read(never()).keys(bytes("m*"));
    List<String> listed = new ArrayList<>(List.of(Text.decode(keys.next())));
    relay.loseReplyTo("SCAN");
    keys.forEachRemaining(key -> listed.add(Text.decode(key)));
    assertThat(listed.stream().sorted()).isEqualTo(names);
    assertThat(sent("SCAN 0")).hasSize(2);
  }

  @Test
  void userWithoutMultiGetsAPageInOneRoundTrip() {
    reconnectAs("reader");
    assertThat(rows(store, new Scan(KEY, between(60, 100), false, 0, 1, true, 0)))
        .containsExactly("m0000060=60@60/19939");
    assertThat(relay.commands()).doesNotContain("MULTI");
    assertThat(relay.roundTrips()).isEqualTo(1);
  }

  @Test
  void userWithoutMultiReadsAgainIfAWriterComesBetweenCountAndPage() {
    reconnectAs("reader");
    relay.before("ZRANGEBYSCORE", () -> onServer("ZADD lb 1 m0000060"));
    assertThat(rows(store, new Scan(KEY, between(60, 100), false, 0, 1, true, 0)))
        .containsExactly("m0000061=61@61/19938");
  }

  @Test
  void readsGoOnWhenMultiIsTakenAway() {
    addUser(server, "demoted", "~* +@all");
    reconnectAs("demoted");
    onServer("ACL SETUSER demoted -@transaction");
    assertThat(take(store.read(never()).scan(whole("lb", 2)), 3)).isEqualTo(members(0, 3));
  }

  @Test
  void readsGoOnWhenTheServerIsFull() {
    onServer("CONFIG SET maxmemory 1");
    try {
      assertThat(take(store.read(never()).scan(whole("lb", 2)), 3)).isEqualTo(members(0, 3));
      assertFails(Kind.STORAGE, () -> write(put("lb", "a", 1))).hasMessageStartingWith("OOM");
    } finally {
      onServer("CONFIG SET maxmemory 0");
    }
  }
}
