package dev.zset.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.openjdk.jmh.infra.Blackhole;

/** Takes every value of an answer, either to check it or so that reading it cannot be skipped. */
interface Sink {
  void text(String value);

  void number(double value);

  /** Keeps values in order. */
  final class Recording implements Sink {
    final List<Object> values = new ArrayList<>();

    @Override
    public void text(String value) {
      values.add(value);
    }

    @Override
    public void number(double value) {
      values.add(value);
    }

    /** Throws unless these are the values that {@code expected} gives. */
    void requireSameAs(Consumer<Sink> expected, String what) {
      Recording other = new Recording();
      expected.accept(other);
      if (!values.equals(other.values)) {
        throw new IllegalStateException(what + " gave " + values + ", not " + other.values);
      }
    }
  }

  /** Stores each value over the last, where there is no JMH to take it. */
  final class Overwriting implements Sink {
    String text = "";
    double number;

    @Override
    public void text(String value) {
      text = value;
    }

    @Override
    public void number(double value) {
      number = value;
    }
  }

  /** Hands values to JMH. */
  record Discarding(Blackhole blackhole) implements Sink {
    @Override
    public void text(String value) {
      blackhole.consume(value);
    }

    @Override
    public void number(double value) {
      blackhole.consume(value);
    }
  }
}
