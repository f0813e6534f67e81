package dev.zset.engine.internal.store;

import java.util.function.Supplier;

/** How one element of a batch ended. */
public sealed interface Outcome<T> {
  record Success<T>(T value) implements Outcome<T> {}

  record Failure<T>(RuntimeException error) implements Outcome<T> {}

  /** Runs an element and keeps its result or its failure. */
  static <T> Outcome<T> of(Supplier<T> element) {
    try {
      return new Success<>(element.get());
    } catch (RuntimeException e) {
      return new Failure<>(e);
    }
  }
}
