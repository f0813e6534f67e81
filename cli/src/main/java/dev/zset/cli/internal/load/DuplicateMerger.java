package dev.zset.cli.internal.load;

import java.io.IOException;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Folds sorted entries into one for each member of each board. */
final class DuplicateMerger implements EntrySorter.Cursor {
  private final EntrySorter.Cursor entries;
  private final DuplicateRule rule;
  private final BiConsumer<ImportEntry, ImportEntry> onRepeat;
  private @Nullable ImportEntry ahead;
  private boolean disagree;

  /** Tells {@code onRepeat} of a member's first entry together with each later one. */
  DuplicateMerger(
      EntrySorter.Cursor entries, DuplicateRule rule, BiConsumer<ImportEntry, ImportEntry> onRepeat)
      throws IOException {
    this.entries = entries;
    this.rule = rule;
    this.onRepeat = onRepeat;
    this.ahead = entries.next();
  }

  @Override
  public @Nullable ImportEntry next() throws IOException {
    ImportEntry first = ahead;
    if (first == null) {
      return null;
    }
    ImportEntry merged = first;
    for (ahead = entries.next();
        ahead != null && ahead.isSameMemberAs(first);
        ahead = entries.next()) {
      disagree |= ahead.score() != first.score();
      onRepeat.accept(first, ahead);
      merged = rule.combine(merged, ahead);
    }
    return merged;
  }

  /** Tells whether some member had different scores. */
  boolean disagree() {
    return disagree;
  }
}
