package dev.zset.engine.internal.embedded;

import static dev.zset.engine.internal.embedded.Calls.bytes;
import static dev.zset.engine.internal.embedded.Calls.run;
import static dev.zset.engine.internal.embedded.Calls.scanAll;
import static dev.zset.engine.internal.embedded.Calls.scored;
import static dev.zset.engine.internal.embedded.Calls.view;
import static dev.zset.engine.internal.embedded.Calls.words;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Changes;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Eight threads move points between members in every way there is, while others add them up. */
@Timeout(300)
class ConcurrencyTest {
  private static final int MEMBERS = 600;
  private static final int POINTS = 100;
  private static final int MOVES = 500;
  private static final byte[] KEY = bytes("k");

  @RegisterExtension final Clients inMemory = new Clients();
  @RegisterExtension final Clients journaled = new Clients(new MemoryJournal());

  @ParameterizedTest(name = "journaled: {0}")
  @ValueSource(booleans = {false, true})
  void theTotalIsConstantForEveryReader(boolean withJournal) {
    Clients clients = withJournal ? journaled : inMemory;
    Store store = clients.connect();
    for (int i = 0; i < MEMBERS; i++) {
      run(store, "ZADD k " + POINTS + " m" + i);
    }
    run(store, "ZADD k " + POINTS + " left " + POINTS + " right");
    AtomicBoolean writing = new AtomicBoolean(true);
    List<Background<Integer>> readers =
        IntStream.range(0, 2)
            .mapToObj(i -> new Background<>(() -> audit(clients.connect(), writing)))
            .toList();
    List<Background<Integer>> writers =
        IntStream.range(0, 8)
            .mapToObj(i -> new Background<>(() -> movePoints(clients.connect(), i)))
            .toList();
    try {
      writers.forEach(Background::get);
    } finally {
      writing.set(false);
    }
    readers.forEach(Background::get);
    audit(store, writing);
    assertThat(run(store, "ZSCORE moves done")).isEqualTo(Integer.toString(8 * MOVES));
  }

  private static int movePoints(Store store, int thread) {
    SplittableRandom random = new SplittableRandom(thread);
    for (int i = 0; i < MOVES; i++) {
      String from = "m" + random.nextInt(MEMBERS / 2);
      String to = "m" + random.nextInt(MEMBERS / 2, MEMBERS);
      int points = random.nextInt(POINTS);
      switch (random.nextInt(4)) {
        case 0 -> run(store, "ZADD k " + points + " left " + (2 * POINTS - points) + " right");
        case 1 -> moveByIncrements(store, from, to, points, random.nextInt(5) == 0);
        case 2 -> moveByReadThenWrite(store, from, to, points);
        default ->
            store.write(
                new Write.Computed(
                    KEY, view -> new Changes(List.of(), moved(view, from, to, points), 2)),
                new Cancellation());
      }
      run(store, "ZINCRBY moves 1 done");
    }
    return MOVES;
  }

  private static void moveByIncrements(
      Store store, String from, String to, int points, boolean abandon) {
    store.begin(Isolation.READ_COMMITTED);
    run(store, "ZINCRBY k " + -points + " " + from);
    if (abandon) {
      store.rollback();
    } else {
      run(store, "ZINCRBY k " + points + " " + to);
      store.commit();
    }
  }

  private static void moveByReadThenWrite(Store store, String from, String to, int points) {
    store.begin(Isolation.SERIALIZABLE);
    try {
      for (ScoredMember entry : moved(view(store), from, to, points)) {
        store.write(new Write.Put(KEY, List.of(entry)), new Cancellation());
      }
      store.commit();
    } catch (StoreException e) {
      assertThat(e.kind()).isEqualTo(Kind.CONFLICT);
      store.rollback();
    }
  }

  private static List<ScoredMember> moved(StoreView view, String from, String to, int points) {
    List<Entry> pair = view.lookUp(KEY, words(from + " " + to), false);
    return List.of(
        scored(from, pair.get(0).score() - points), scored(to, pair.get(1).score() + points));
  }

  private static int audit(Store store, AtomicBoolean writing) {
    int audits = 0;
    do {
      Set<String> members = new HashSet<>();
      double total = 0;
      StoreView view = view(store);
      for (EntryCursor cursor = scanAll(view, "k"); cursor.next(); total += cursor.score()) {
        assertThat(members.add(cursor.memberText())).isTrue();
      }
      view.finish();
      assertThat(members).hasSize(MEMBERS + 2);
      assertThat(total).isEqualTo((MEMBERS + 2.0) * POINTS);
      String[] pair = run(store, "ZMSCORE k left right").split(" ", -1);
      assertThat(Integer.parseInt(pair[0]) + Integer.parseInt(pair[1])).isEqualTo(2 * POINTS);
      audits++;
    } while (writing.get());
    return audits;
  }
}
