package dev.zset.benchmarks;

import static dev.zset.benchmarks.EngineCommand.word;
import static dev.zset.benchmarks.Report.bytes;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import javax.management.JMException;
import javax.management.ObjectName;

/** The engine's live heap, beside Redis's {@code used_memory} after the same commands. */
final class HeapGroup {
  private static final int SMALL_SET_MEMBERS = 10;

  private HeapGroup() {}

  static void run(Report report, int members) {
    Target lean = Target.atMost(48);
    report.table("heap: bytes a member", "ours", "Redis", "bytes");
    Consumer<Consumer<List<byte[]>>> fill = to -> EngineCommand.fillBoard(members, to);
    double fresh = heap(fill) / members;
    report.line("one set", bytes(fresh), bytes(usedMemory(fill) / members), fresh, lean);
    double churned = heap(fill.andThen(to -> churn(members, to))) / members;
    report.line("after churn", bytes(churned), "", churned, lean);

    Consumer<Consumer<List<byte[]>>> smallSets = to -> fillSmallSets(members, to);
    double ours = heap(smallSets) / members;
    double theirs = usedMemory(smallSets) / members;
    report.line("sets of ten", bytes(ours), bytes(theirs), ours, Target.atMost(theirs));
  }

  /**
   * Triples the set and removes two members in three, so that every node is thinned out. Then moves
   * members to random scores, twice as many times as there are members.
   */
  private static void churn(int members, Consumer<List<byte[]>> target) {
    byte[] key = word(Board.KEY);
    for (int player = members; player < 3 * members; player++) {
      target.accept(EngineCommand.add(key, Board.score(player), player));
    }
    for (int player = 0; player < 3 * members; player++) {
      if (player % 3 != 0) {
        target.accept(List.of(word("ZREM"), key, Board.memberBytes(player)));
      }
    }
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 2 * members; i++) {
      int score = random.nextInt(Board.SCORE_LIMIT);
      target.accept(EngineCommand.add(key, score, 3 * random.nextInt(members)));
    }
  }

  private static void fillSmallSets(int members, Consumer<List<byte[]>> target) {
    for (int player = 0; player < members; player++) {
      byte[] key = word("board:" + player / SMALL_SET_MEMBERS);
      target.accept(EngineCommand.add(key, Board.score(player), player));
    }
  }

  private static double heap(Consumer<Consumer<List<byte[]>>> commands) {
    try (Engine engine = new Engine()) {
      return growth(() -> commands.accept(engine::run));
    }
  }

  /** Returns how many more bytes are live after the work than before it. */
  static double growth(Runnable work) {
    long before = liveBytes();
    work.run();
    return (double) (liveBytes() - before);
  }

  private static double usedMemory(Consumer<Consumer<List<byte[]>>> commands) {
    try (Redis redis = new Redis()) {
      long empty = redis.usedMemory();
      redis.runAll(commands);
      return (double) (redis.usedMemory() - empty);
    }
  }

  /** Sums the reachable objects. The heap's "used" would add what the collector left in place. */
  private static long liveBytes() {
    try {
      Object histogram =
          ManagementFactory.getPlatformMBeanServer()
              .invoke(
                  new ObjectName("com.sun.management:type=DiagnosticCommand"),
                  "gcClassHistogram",
                  new Object[] {new String[0]},
                  new String[] {String[].class.getName()});
      String text = histogram.toString().strip();
      return Long.parseLong(text.substring(text.lastIndexOf(' ') + 1));
    } catch (JMException e) {
      throw new IllegalStateException("This JVM gives no class histogram", e);
    }
  }
}
