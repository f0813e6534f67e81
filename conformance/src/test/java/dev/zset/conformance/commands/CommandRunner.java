package dev.zset.conformance.commands;

/**
 * Something that runs commands. A reply is a {@code Long}, a {@code Double}, a {@code String} with
 * one character for each byte, null, a {@link Refusal}, or a {@code List} of replies.
 */
interface CommandRunner extends AutoCloseable {
  /** An error reply. Clients decode errors in different ways, so only their ASCII is kept. */
  record Refusal(String text) {
    public Refusal {
      text = text.replaceAll("[^\\x00-\\x7f]+", "?").strip();
    }
  }

  Object call(CommandLine line);

  /** Tells whether lists within a list come as one list of text, as the rows of a result do. */
  default boolean flattensLists() {
    return false;
  }

  @Override
  default void close() {}
}
