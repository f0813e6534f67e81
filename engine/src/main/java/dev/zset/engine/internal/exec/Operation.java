package dev.zset.engine.internal.exec;

/**
 * One statement. It makes every check before its first change, so a refusal changes nothing and
 * needs no undo.
 */
public interface Operation<T> {
  T run(Workspace workspace);

  /** Tells whether it may take long or call foreign code, so that it must not hold readers up. */
  default boolean isSlow() {
    return false;
  }
}
