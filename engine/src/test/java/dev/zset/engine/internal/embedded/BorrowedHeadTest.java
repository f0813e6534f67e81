package dev.zset.engine.internal.embedded;

import static dev.zset.engine.internal.embedded.Calls.drain;
import static dev.zset.engine.internal.embedded.Calls.scanAll;
import static dev.zset.engine.internal.embedded.Calls.words;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.engine.internal.data.Keyspace;
import dev.zset.engine.internal.exec.RawCommand;
import dev.zset.engine.internal.exec.Workspace;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreView;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Readers between writes borrow the head. The set is a tree, which writes change in place. */
class BorrowedHeadTest {
  private static final int MEMBERS = 200;

  private final History history = new History(new Keyspace(), new ManualClock(), null);
  private final Client client = history.newClient(Duration.ZERO);

  @BeforeEach
  void fill() {
    IntStream.range(0, MEMBERS).forEach(i -> write("ZADD k " + i + " m" + i));
  }

  @Test
  void aWriteAfterAFinishedReadCopiesNothing() {
    Keyspace before = head();
    StoreView view = view();
    assertThat(drain(scanAll(view, "k"))).isEqualTo(withTop(MEMBERS - 1));
    view.finish();

    raiseTop();

    assertThat(head()).isSameAs(before);
  }

  @Test
  void finishingTwiceDoesNotGiveBackAnothersLoan() {
    StoreView finished = view();
    StoreView open = view();
    finished.finish();
    finished.finish();

    raiseTop();

    assertThat(drain(scanAll(open, "k"))).isEqualTo(withTop(MEMBERS - 1));
  }

  @Test
  void aLongRunOfReadsPublishesTheHead() {
    Keyspace before = head();
    IntStream.range(0, 100).forEach(i -> view().finish());

    raiseTop();

    assertThat(head()).isNotSameAs(before);
  }

  @Test
  void everyViewKeepsItsMomentInWhateverOrderTheyFinish() {
    record Open(StoreView view, int top) {}
    SplittableRandom random = new SplittableRandom(1);
    List<Open> open = new ArrayList<>();
    int top = MEMBERS - 1;
    for (int step = 0; step < 5000; step++) {
      int choice = random.nextInt(20);
      if (choice < 6) {
        open.add(new Open(view(), top));
      } else if (choice < 14 && !open.isEmpty()) {
        Open oldOrNew = open.remove(random.nextInt(open.size()));
        assertThat(drain(scanAll(oldOrNew.view, "k"))).isEqualTo(withTop(oldOrNew.top));
        oldOrNew.view.finish();
      } else if (choice == 14) {
        write("ZUNIONSTORE onAFork 1 k");
      } else {
        raiseTop();
        top++;
      }
    }
  }

  private static String withTop(int score) {
    return IntStream.range(0, MEMBERS)
        .mapToObj(i -> "m" + i + " " + (i == MEMBERS - 1 ? score : i))
        .collect(Collectors.joining(" "));
  }

  private void raiseTop() {
    write("ZINCRBY k 1 m" + (MEMBERS - 1));
  }

  private void write(String line) {
    history.write(client, RawCommand.parse(words(line)), new Cancellation());
  }

  private StoreView view() {
    return history.view(new Cancellation());
  }

  private Keyspace head() {
    return history.read(Workspace::keyspace, new Cancellation());
  }
}
