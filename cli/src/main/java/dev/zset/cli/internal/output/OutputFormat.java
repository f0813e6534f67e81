package dev.zset.cli.internal.output;

/** The ways to print a result. */
public enum OutputFormat {
  TABLE,
  CSV,
  JSON,
  CHART
}
