package dev.zset.cli.internal.load;

/** Which score a member gets when several rows name it. Its details come from the same row. */
enum DuplicateRule {
  FIRST,
  LAST,
  MIN,
  MAX,
  SUM;

  ImportEntry combine(ImportEntry earlier, ImportEntry later) {
    return switch (this) {
      case FIRST -> earlier;
      case LAST -> later;
      case MIN -> later.score() < earlier.score() ? later : earlier;
      case MAX -> later.score() > earlier.score() ? later : earlier;
      case SUM ->
          new ImportEntry(
              later.board(),
              later.member(),
              earlier.score() + later.score(),
              later.details(),
              later.line());
    };
  }
}
