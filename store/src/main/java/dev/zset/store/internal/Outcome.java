package dev.zset.store.internal;

import java.util.function.Supplier;

/** How one element of a batch ended. */
public sealed interface Outcome<T> {
  record Success<T>(T value) implements Outcome<T> {}

  record Failure<T>(RuntimeException error) implements Outcome<T> {}

  /** Returns the result, or throws the failure. */
  default T get() {
    if (this instanceof Failure<T> failure) {
      throw failure.error();
    }
    return ((Success<T>) this).value();
  }

  /** Runs an element and keeps its result or its failure. */
  static <T> Outcome<T> of(Supplier<T> element) {
    try {
      return new Success<>(element.get());
    } catch (RuntimeException e) {
      return new Failure<>(e);
    }
  }
}
