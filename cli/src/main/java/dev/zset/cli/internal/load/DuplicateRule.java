package dev.zset.cli.internal.load;

/** Which score a member gets when several rows name it. */
enum DuplicateRule {
  FIRST,
  LAST,
  MIN,
  MAX,
  SUM;

  double combine(double earlier, double later) {
    return switch (this) {
      case FIRST -> earlier;
      case LAST -> later;
      case MIN -> Math.min(earlier, later);
      case MAX -> Math.max(earlier, later);
      case SUM -> earlier + later;
    };
  }
}
