package dev.zset.cli.internal.output;

/** The ways to print a result. */
public enum Format {
  TABLE,
  CSV,
  JSON
}
