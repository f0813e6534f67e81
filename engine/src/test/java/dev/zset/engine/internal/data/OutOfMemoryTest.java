package dev.zset.engine.internal.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Writes in a second JVM whose heap is full to the last bytes. After each failure a little is freed
 * and the write is tried again, so that the error strikes at one allocation after another.
 */
@Timeout(180)
class OutOfMemoryTest {
  private static final byte[] KEY = {'k'};
  private static final int MEMBERS = 700;
  private static final int FAILURES = 250;

  private static Object[] ballast;

  @Test
  void aWriteThatRunsOutOfMemoryChangesNothing() throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx6m",
                "-XX:+UseSerialGC",
                "-XX:-UseTLAB",
                "-XX:MarkSweepDeadRatio=0",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                OutOfMemoryTest.class.getName())
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).strip())
          .isEqualTo("consistent after " + FAILURES + " failures");
      assertThat(process.waitFor()).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  public static void main(String[] arguments) {
    SplittableRandom random = new SplittableRandom(1);
    byte[][] members = new byte[MEMBERS][];
    Arrays.setAll(members, i -> ("m" + i + "x".repeat(i % 10 == 0 ? 50 : 0)).getBytes(UTF_8));
    double[] model = new double[MEMBERS];
    Arrays.fill(model, Double.NaN);
    Keyspace keyspace = new Keyspace();
    // Every class and call site is linked first, since that cannot be tried again.
    for (int step = 0; step < 20 * MEMBERS; step++) {
      int member = random.nextInt(MEMBERS);
      model[member] = nextScore(random, step / (4 * MEMBERS) % 2 == 0 || step < MEMBERS);
      keyspace = step % 50 == 0 ? keyspace.fork() : keyspace;
      write(keyspace, members[member], model[member]);
    }
    check(keyspace, members, model);

    int failures = 0;
    while (failures < FAILURES) {
      // The old version stays reachable, as under an open result set, so that copies free nothing.
      Keyspace snapshot = keyspace;
      double[] snapshotModel = model.clone();
      keyspace = keyspace.fork();
      fillHeap();
      for (int target = failures + 50; failures < target; ) {
        int member = random.nextInt(MEMBERS);
        double score = nextScore(random, random.nextInt(4) > 0);
        try {
          write(keyspace, members[member], score);
          model[member] = score;
        } catch (OutOfMemoryError e) {
          failures++;
          for (int i = 0; i < 2 && ballast != null; i++) {
            ballast = (Object[]) ballast[0];
          }
        }
      }
      ballast = null;
      check(keyspace, members, model);
      check(snapshot, members, snapshotModel);
    }
    System.out.println("consistent after " + failures + " failures");
  }

  /** Returns a whole or fractional score, or NaN for a removal. */
  private static double nextScore(SplittableRandom random, boolean adds) {
    return adds ? random.nextInt(200) / 2.0 : Double.NaN;
  }

  private static void write(Keyspace keyspace, byte[] member, double score) {
    if (!Double.isNaN(score)) {
      keyspace.putScore(KEY, member, score);
    } else if (keyspace.find(KEY, 0) != null) {
      keyspace.removeMember(KEY, member);
    }
  }

  private static void fillHeap() {
    for (int length : new int[] {20_000, 40}) {
      try {
        while (true) {
          Object[] link = new Object[length];
          link[0] = ballast;
          ballast = link;
        }
      } catch (OutOfMemoryError e) {
        // One large link makes way for enough small ones.
        ballast = length > 40 ? (Object[]) ballast[0] : ballast;
      }
    }
  }

  /** Uses no assertion library, which would not fit in the heap. */
  private static void check(Keyspace keyspace, byte[][] members, double[] model) {
    MemberSet set = (MemberSet) keyspace.find(KEY, 0);
    Invariants.check(set, false);
    for (int i = 0; i < members.length; i++) {
      if (Double.compare(set.score(members[i]), model[i]) != 0) {
        throw new AssertionError("Member " + i + " has the wrong score");
      }
    }
  }
}
