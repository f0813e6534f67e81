package dev.zset.conformance.sql;

/**
 * Makes random ranking questions in the forms that people and tools write: windows, expressions of
 * a score or rank, aggregates, unions and sub-queries, nested in each other.
 */
final class RankingGenerator {
  private final Vocabulary words;
  private final boolean forH2;
  private final WindowForms windows;
  private final FilterForms filters;
  private final AggregateForms aggregates;
  private final MultiSetForms sets;

  /**
   * H2 computes in decimal, so for it arithmetic is exact and leaves the edges of a double alone.
   */
  RankingGenerator(Vocabulary words, boolean forH2) {
    this.words = words;
    this.forH2 = forH2;
    windows = new WindowForms(words);
    filters = new FilterForms(words, forH2);
    aggregates = new AggregateForms(words, forH2, filters);
    sets = new MultiSetForms(words, windows, aggregates);
  }

  Template next() {
    return switch (words.random.nextInt(16)) {
      case 0, 1, 2 -> windows.windows(Source.any(words, "t"));
      case 3 -> windows.windowOverJoin(Source.any(words, "t"), Source.small(words, "s"));
      case 4, 5 -> filters.filtered(computable("t"));
      case 6, 7 -> aggregates.aggregates(computable("t"));
      case 8 -> aggregates.tiers(Source.any(words, "t"));
      case 9 -> aggregates.buckets(computable("t"));
      case 10 -> filters.prefix();
      case 11, 12 -> sets.manySets();
      case 13, 14 -> sets.subQuery(Source.any(words, "t"), Source.any(words, "s"));
      default -> sets.fullJoin();
    };
  }

  private Source computable(String alias) {
    return forH2
        ? Source.plain(words, alias)
        : words.chance(60) ? new Source(words, "edge", alias, false) : Source.any(words, alias);
  }
}
