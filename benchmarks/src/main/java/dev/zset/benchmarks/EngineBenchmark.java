package dev.zset.benchmarks;

import dev.zset.store.internal.Reply;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** Commands on the engine. Unlike Redis's time, this includes building each command's words. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and then calls the set-up methods.
public class EngineBenchmark {
  /** The size of the board. */
  @State(Scope.Benchmark)
  public static class Size {
    @Param("1000000")
    public int members;
  }

  /** An engine that is filled already, for trials that run in the JVM that filled it. */
  private static @Nullable Engine lent;

  /** An engine that holds what the command reads. */
  @State(Scope.Benchmark)
  public static class Loaded {
    @Param("ZSCORE")
    public EngineCommand command;

    private final Engine engine = lent == null ? new Engine() : lent;
    private final SplittableRandom random = new SplittableRandom(1);

    @Setup
    public void load(Size size) {
      if (lent != null) {
        return;
      }
      EngineCommand.fillBoard(size.members, engine::run);
      if (command.combinesSets()) {
        EngineCommand.fillOther(size.members, engine::run);
      }
      System.gc();
    }

    @TearDown
    public void close() {
      if (lent == null) {
        engine.close();
      }
    }
  }

  @Benchmark
  public void run(Size size, Loaded loaded, Blackhole blackhole) {
    read(loaded.engine.run(loaded.command.draw(loaded.random, size.members)), blackhole);
  }

  @Benchmark
  public void fill(Size size) {
    try (Engine engine = new Engine()) {
      EngineCommand.fillBoard(size.members, engine::run);
    }
  }

  /** Redis copies each member into its reply, so we pay for fetching each from memory too. */
  private static void read(Reply reply, Blackhole blackhole) {
    if (reply instanceof Reply.Array array) {
      for (Reply item : array.items()) {
        read(item, blackhole);
      }
    } else if (reply instanceof Reply.Bulk bulk) {
      blackhole.consume(bulk.value().clone());
    } else {
      blackhole.consume(reply);
    }
  }

  /** Returns the seconds for each command. */
  static double measure(EngineCommand command, int members) {
    return trial(command, members).seconds();
  }

  /** Likewise for a reading command, on an engine that is too large to fill for each trial. */
  static double measureOn(Engine filled, EngineCommand command, int members) {
    lent = filled;
    try {
      return trial(command, members).inThisJvm().seconds();
    } finally {
      lent = null;
    }
  }

  private static Trial trial(EngineCommand command, int members) {
    return new Trial(EngineBenchmark.class, "run").with("command", command).members(members);
  }

  /** Returns the seconds for each ZADD of a new member, while a set grows from nothing. */
  static double measureFill(int members) {
    return new Trial(EngineBenchmark.class, "fill").members(members).seconds() / members;
  }
}
