package dev.zset.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A JVM that asks one question of the driver on its class path, whenever it is told to. Two of them
 * can take turns far shorter than the machine's slow spells, which JMH's forks cannot.
 */
public final class AskingProcess implements AutoCloseable {
  private static final int ANSWERS_BETWEEN_CLOCK_READS = 16;

  private final Process process;
  private final PrintStream orders;
  private final BufferedReader replies;

  AskingProcess(String classPath, Question question, int members) {
    process =
        Jvm.start(
            Jvm.STEADY_HEAP,
            List.of(
                "-cp",
                classPath,
                AskingProcess.class.getName(),
                question.name(),
                Integer.toString(members)));
    orders = new PrintStream(process.getOutputStream(), true, UTF_8);
    replies = process.inputReader(UTF_8);
  }

  /** Starts a turn, and returns at once. */
  void askFor(Duration turn) {
    orders.println(turn.toNanos());
  }

  /** Waits for the turn's end, and returns its seconds for each answer. */
  double secondsPerAnswer() {
    try {
      String reply = replies.readLine();
      try {
        return Double.parseDouble(String.valueOf(reply));
      } catch (NumberFormatException notATime) {
        throw new IllegalStateException("No time, but: " + reply, notATime);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  /** Takes the question and the board's size. Each line of input is a turn's nanoseconds. */
  public static void main(String[] args) throws IOException, SQLException {
    Question question = Question.valueOf(args[0]);
    int members = Integer.parseInt(args[1]);
    BufferedReader turns = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    try (Connection connection = Contender.ZSET.connect(Path.of(Board.KEY))) {
      Contender.ZSET.load(connection, members, question);
      new Answers(members, question).check(connection, Contender.ZSET);
      System.gc();
      try (Asker asker = new Asker(connection, Contender.ZSET, question, members)) {
        SplittableRandom random = new SplittableRandom(1);
        Sink sink = new Sink.Overwriting();
        for (String turn = turns.readLine(); turn != null; turn = turns.readLine()) {
          long length = Long.parseLong(turn);
          long start = System.nanoTime();
          long answers = 0;
          long elapsed;
          do {
            for (int i = 0; i < ANSWERS_BETWEEN_CLOCK_READS; i++, answers++) {
              asker.ask(question.draw(random, members), sink);
            }
            elapsed = System.nanoTime() - start;
          } while (elapsed < length);
          System.out.println(elapsed / 1e9 / answers);
        }
      }
    }
  }
}
