package dev.zset.engine.internal.embedded;

import static dev.zset.engine.internal.embedded.Calls.assertFails;
import static dev.zset.engine.internal.embedded.Calls.bytes;
import static dev.zset.engine.internal.embedded.Calls.drain;
import static dev.zset.engine.internal.embedded.Calls.run;
import static dev.zset.engine.internal.embedded.Calls.scanAll;
import static dev.zset.engine.internal.embedded.Calls.scored;
import static dev.zset.engine.internal.embedded.Calls.view;
import static dev.zset.engine.internal.embedded.Calls.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Changes;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.SetSummary;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Text;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"listpack", "skiplist"})
class StoreSeamTest {
  private static final byte[] KEY = bytes("k");
  private static final String ALL = "zed 0 pat 20 mo 50 gus 70 kai 70 ivy 90";

  private final String encoding;
  private final Store store = Database.inMemory(new ManualClock()).connect();

  StoreSeamTest(String encoding) {
    this.encoding = encoding;
  }

  @BeforeEach
  void load() {
    String extra = "x".repeat(encoding.equals("listpack") ? 1 : 65);
    run(store, "ZADD k 90 ivy 70 gus 70 kai 50 mo 20 pat 0 zed 1 " + extra);
    run(store, "ZREM k " + extra);
    run(store, "SADD plain 1");
    assertThat(run(store, "OBJECT ENCODING k")).isEqualTo(encoding);
  }

  @AfterEach
  void close() {
    store.close();
  }

  @Test
  void scansSpansInEitherDirectionWithOffsetAndLimit() {
    Span middle = new Span(Cut.below(20), Cut.above(70));
    assertThat(drain(scan(middle, false, 1, 2))).isEqualTo("mo 50 gus 70");
    assertThat(drain(scan(middle, true, 1, Scan.NO_LIMIT))).isEqualTo("gus 70 mo 50 pat 20");
    assertThat(drain(scan(new Span(Cut.above(70, bytes("gus")), Cut.TOP), false, 0, 9)))
        .isEqualTo("kai 70 ivy 90");
    assertThat(drain(scan(middle, false, 0, 0))).isEmpty();
    assertThat(drain(scan(middle, true, Long.MAX_VALUE, Scan.NO_LIMIT))).isEmpty();
    assertThat(drain(scan(new Span(Cut.TOP, Cut.BOTTOM), false, 0, 9))).isEmpty();

    EntryCursor cursor = scan(middle, true, 0, 1);
    assertThat(cursor.next()).isTrue();
    assertThat(List.of(cursor.rank(), cursor.reverseRank())).containsExactly(4L, 1L);
    assertThat(List.of(cursor.next(), cursor.next())).containsOnly(false);
  }

  @Test
  void countsLooksUpAndSummarizes() {
    run(store, "PEXPIRE k 500");
    StoreView view = view(store);
    assertThat(view.count(KEY, List.of(Span.ALL, new Span(Cut.below(70), Cut.above(70)))))
        .containsExactly(6, 2);
    List<Entry> found = view.lookUp(KEY, words("kai nobody"), true);
    assertThat(found.get(0))
        .extracting(Entry::score, Entry::rank, Entry::reverseRank)
        .containsExactly(70.0, 4L, 1L);
    assertThat(found.get(1)).isNull();
    assertThat(view.summarize(words("k plain missing")))
        .containsExactly(new SetSummary(6, 0, 90, 500), null, null);
    assertThat(words("k plain missing").stream().map(view::typeOf))
        .containsExactly("zset", "set", "none");
    assertThat(view.keys(bytes("*"))).toIterable().map(Text::decode).containsExactly("k");
    assertThat(view.keys(bytes("x*"))).isExhausted();
  }

  @Test
  void aMissingKeyIsEmptyAndAPlainSetIsTheWrongType() {
    assertThat(drain(scanAll(view(store), "missing"))).isEmpty();
    assertFails(Kind.WRONG_TYPE, () -> scanAll(view(store), "plain"));
    assertFails(Kind.WRONG_TYPE, () -> write(new Write.Remove(bytes("plain"), List.of())));
  }

  @Test
  void aViewNeverChanges() {
    StoreView view = view(store);
    EntryCursor cursor = scanAll(view, "k");
    run(store, "ZINCRBY k 100 zed");
    run(store, "ZREM k ivy");
    run(store, "FLUSHDB");
    assertThat(drain(cursor)).isEqualTo(ALL);
    assertThat(drain(scanAll(view, "k"))).isEqualTo(ALL);
  }

  @Test
  void aCopySharesNoLaterWrite() {
    run(store, "COPY k twin");
    run(store, "ZREM twin ivy");
    run(store, "ZREM k zed");
    assertThat(run(store, "ZMSCORE k ivy zed")).isEqualTo("90 nil");
    assertThat(run(store, "ZMSCORE twin ivy zed")).isEqualTo("nil 0");
  }

  @Test
  void typedWritesCountTheirRows() {
    assertThat(write(new Write.Put(KEY, List.of(scored("al", 1), scored("al", 2))))).isEqualTo(2);
    assertThat(write(new Write.Insert(KEY, List.of(scored("bo", -0.0))))).isEqualTo(1);
    assertThat(write(new Write.Increment(KEY, bytes("mo"), 2.5))).isEqualTo(1);
    assertThat(write(new Write.Increment(KEY, bytes("nobody"), 1))).isZero();
    assertThat(write(new Write.Remove(KEY, words("pat pat nobody")))).isEqualTo(1);
    assertThat(write(new Write.RemoveByScore(KEY, new Span(Cut.below(70), Cut.below(90)))))
        .isEqualTo(2);
    assertThat(write(new Write.RemoveByRank(KEY, -1, 99))).isEqualTo(1);
    assertThat(contents()).isEqualTo("bo 0 zed 0 al 2 mo 52.5");
    assertThat(write(new Write.RemoveByRank(KEY, 0, -1))).isEqualTo(4);
    assertThat(run(store, "EXISTS k")).isEqualTo("0");
  }

  @Test
  void aRefusedWriteChangesNothing() {
    assertFails(
        Kind.DUPLICATE,
        () -> write(new Write.Insert(KEY, List.of(scored("new", 1), scored("ivy", 2)))));
    assertThatThrownBy(
            () ->
                write(
                    new Write.Computed(
                        KEY,
                        view -> {
                          throw new ArithmeticException("from the plan");
                        })))
        .hasMessage("from the plan");
    assertThat(contents()).isEqualTo(ALL);

    run(store, "ZADD k inf ivy");
    assertFails(
        Kind.BAD_VALUE,
        () -> write(new Write.Increment(KEY, bytes("ivy"), Double.NEGATIVE_INFINITY)));
    assertThat(run(store, "ZSCORE k ivy")).isEqualTo("inf");
  }

  @Test
  void aComputedWriteKeepsTheDeadlineUnlessTheKeyEndsUpEmpty() {
    run(store, "PEXPIRE k 500");
    Changes replaceAll = new Changes(words("zed pat mo gus kai ivy"), List.of(scored("al", 1)), 7);
    assertThat(write(new Write.Computed(KEY, view -> replaceAll))).isEqualTo(7);
    assertThat(contents()).isEqualTo("al 1");
    assertThat(run(store, "PTTL k")).isEqualTo("500");

    write(new Write.Computed(KEY, view -> new Changes(words("al"), List.of(), 1)));
    run(store, "ZADD k 1 al");
    assertThat(run(store, "PTTL k")).isEqualTo("-1");
  }

  @Test
  void aFailureDoesNotStopABatch() {
    List<List<byte[]>> batch = List.of(words("ZREM k ivy"), words("NOPE"), words("ZREM k zed"));
    assertThat(store.executeAll(batch, new Cancellation()))
        .map(outcome -> outcome instanceof Outcome.Success)
        .containsExactly(true, false, true);
    assertThat(run(store, "ZCARD k")).isEqualTo("4");
  }

  @Test
  void readOnlyRefusesEveryKindOfWrite() {
    store.setReadOnly(true);
    assertFails(Kind.READ_ONLY, () -> run(store, "ZADD k 1 a"));
    assertFails(Kind.READ_ONLY, () -> run(store, "BZPOPMIN k 0"));
    assertFails(Kind.READ_ONLY, () -> write(new Write.RemoveByRank(KEY, 0, -1)));
    assertThat(contents()).isEqualTo(ALL);
  }

  @Test
  void aClosedStoreRefusesCalls() {
    store.close();
    assertThat(store.isAlive(Duration.ZERO)).isFalse();
    assertFails(Kind.CONNECTION_LOST, () -> run(store, "PING"));
    assertFails(Kind.CONNECTION_LOST, () -> view(store));
  }

  private EntryCursor scan(Span span, boolean descending, long offset, long limit) {
    return view(store).scan(new Scan(KEY, span, descending, offset, limit, true, 0));
  }

  private long write(Write write) {
    return store.write(write, new Cancellation());
  }

  private String contents() {
    return drain(scanAll(view(store), "k"));
  }
}
