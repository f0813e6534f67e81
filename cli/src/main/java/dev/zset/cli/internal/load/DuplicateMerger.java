package dev.zset.cli.internal.load;

import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Display;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Folds sorted entries into one for each member, and takes note of the repeats. */
final class DuplicateMerger implements EntrySorter.Cursor {
  private final EntrySorter.Cursor entries;
  private final DuplicateRule rule;
  private final ProblemList repeats = new ProblemList();
  private @Nullable ImportEntry ahead;
  private boolean disagree;

  DuplicateMerger(EntrySorter.Cursor entries, DuplicateRule rule) throws IOException {
    this.entries = entries;
    this.rule = rule;
    this.ahead = entries.next();
  }

  @Override
  public @Nullable ImportEntry next() throws IOException {
    ImportEntry first = ahead;
    if (first == null) {
      return null;
    }
    double score = first.score();
    for (ahead = entries.next();
        ahead != null && ahead.member().equals(first.member());
        ahead = entries.next()) {
      boolean same = ahead.score() == first.score();
      disagree |= !same;
      repeats.add(
          ahead.line(),
          "%s is also on line %s, with %s score"
              .formatted(
                  Display.quote(first.member()), first.line(), same ? "the same" : "another"));
      score = rule.combine(score, ahead.score());
      if (Double.isNaN(score)) {
        throw new CliException(
            "The sum of inf and -inf is no number, on line " + ahead.line() + ".");
      }
    }
    return new ImportEntry(first.member(), score, first.line());
  }

  ProblemList repeats() {
    return repeats;
  }

  /** Tells whether some member had different scores. */
  boolean disagree() {
    return disagree;
  }
}
