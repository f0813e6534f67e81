package dev.zset.benchmarks;

/** What a ratio or a size should be. */
record Target(String text, double least, double most) {
  /** For a figure that is only reported. */
  static final Target NONE = new Target("", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  static Target atLeast(double least) {
    return new Target(">= " + Report.digits(least), least, Double.POSITIVE_INFINITY);
  }

  static Target atMost(double most) {
    return new Target("<= " + Report.digits(most), Double.NEGATIVE_INFINITY, most);
  }

  /** A figure that is not a number misses every target. */
  boolean isMetBy(double figure) {
    return figure >= least && figure <= most;
  }
}
