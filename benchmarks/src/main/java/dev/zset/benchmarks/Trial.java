package dev.zset.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One JMH benchmark with one set of parameters, by default in a JVM of its own. */
final class Trial {
  /** Where JMH's own output goes, with every iteration and its error. */
  static final String LOG = "jmh.log";

  private final ChainedOptionsBuilder options;
  private int threads = 1;

  Trial(Class<?> benchmark, String method) {
    options =
        new OptionsBuilder()
            .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
            .mode(Mode.Throughput)
            .timeUnit(TimeUnit.SECONDS)
            .forks(1)
            .jvmArgs(Jvm.STEADY_HEAP.toArray(String[]::new))
            .warmupIterations(3)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(3)
            .measurementTime(TimeValue.seconds(1))
            .shouldFailOnError(true);
  }

  Trial with(String parameter, Object value) {
    options.param(parameter, value.toString());
    return this;
  }

  Trial members(int members) {
    return with("members", members);
  }

  Trial inThisJvm() {
    options.forks(0);
    return this;
  }

  Trial threads(int count) {
    threads = count;
    return this;
  }

  /** For a benchmark whose every call takes seconds. */
  Trial briefly() {
    options.warmupIterations(1).measurementIterations(2);
    return this;
  }

  Trial warmUp(int seconds) {
    options.warmupIterations(seconds);
    return this;
  }

  /** Runs it, and returns the mean seconds for each call, over all threads together. */
  double seconds() {
    return 1 / run().getPrimaryResult().getScore();
  }

  /** Runs it, and returns the total of each counter by its name. */
  ToDoubleFunction<String> counters() {
    RunResult result = run();
    return name -> requireNonNull(result.getSecondaryResults().get(name)).getScore();
  }

  private RunResult run() {
    try (PrintStream log =
        new PrintStream(new FileOutputStream(LOG, true), true, StandardCharsets.UTF_8)) {
      return new Runner(
              options.threads(threads).build(),
              OutputFormatFactory.createFormatInstance(log, VerboseMode.NORMAL))
          .runSingle();
    } catch (IOException | RunnerException e) {
      throw new IllegalStateException("A benchmark failed; see target/" + LOG, e);
    }
  }
}
