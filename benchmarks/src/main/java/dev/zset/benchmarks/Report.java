package dev.zset.benchmarks;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Prints each figure beside its target as soon as it is known. */
final class Report {
  private static final String COLUMNS = "%-38s %-11s %-34s %8s  %-8s %s";

  private final PrintStream out;
  private final List<String> missed = new ArrayList<>();
  private int met;

  Report(PrintStream out) {
    this.out = out;
  }

  /** Starts a table, with the names of its columns for the two sides and for the figure. */
  void table(String title, String ours, String theirs, String figure) {
    out.println();
    print(title, ours, theirs, figure, "target", "");
  }

  void line(String what, String ours, String theirs, double figure, Target target) {
    line(what, ours, theirs, figure, target, "");
  }

  void line(String what, String ours, String theirs, double figure, Target target, String spread) {
    String verdict = "";
    if (!target.isMetBy(figure)) {
      verdict = "MISSED";
      missed.add(what);
    } else if (!target.equals(Target.NONE)) {
      verdict = "met";
      met++;
    }
    print("  " + what, ours, theirs, digits(figure), target.text(), verdict + " " + spread);
  }

  void summary() {
    out.println();
    out.println(
        met + " met, " + missed.size() + " missed" + (missed.isEmpty() ? "" : " " + missed));
  }

  private void print(Object... cells) {
    out.println(COLUMNS.formatted(cells).stripTrailing());
  }

  static String time(double seconds) {
    if (seconds >= 1) {
      return digits(seconds) + " s";
    }
    return seconds >= 1e-3 ? digits(seconds * 1e3) + " ms" : digits(seconds * 1e6) + " us";
  }

  static String bytes(double bytes) {
    return digits(bytes) + " B";
  }

  /** Rounds to three significant digits. */
  static String digits(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
