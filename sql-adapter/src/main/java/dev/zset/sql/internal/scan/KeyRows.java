package dev.zset.sql.internal.scan;

import dev.zset.sql.internal.api.Field;
import dev.zset.sql.internal.run.RowCursor;
import dev.zset.sql.internal.run.Run;
import dev.zset.store.internal.SetSummary;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of {@code sys.keys}. */
final class KeyRows {
  private KeyRows() {}

  static RowCursor of(Run run, KeyFinder finder, List<Field> fields) {
    boolean namesSuffice = finder.isListing() && fields.stream().allMatch(Field.KEY::equals);
    return RowCursor.concat(
        finder.batches(),
        keys -> {
          List<@Nullable SetSummary> summaries =
              namesSuffice ? List.of() : run.view().summarize(keys);
          List<@Nullable Object[]> rows = new ArrayList<>();
          for (int i = 0; i < keys.size(); i++) {
            SetSummary summary = namesSuffice ? null : summaries.get(i);
            String key = Text.decode(keys.get(i));
            if (namesSuffice || summary != null) {
              rows.add(fields.stream().map(field -> value(field, key, summary)).toArray());
            }
          }
          return RowCursor.of(rows);
        });
  }

  private static @Nullable Object value(Field field, String key, @Nullable SetSummary summary) {
    if (field == Field.KEY || summary == null) {
      return key;
    }
    return switch (field) {
      case MEMBERS -> summary.members();
      case MIN_SCORE -> summary.minScore() + 0.0;
      case MAX_SCORE -> summary.maxScore() + 0.0;
      case TTL_MS -> summary.ttlMillis() < 0 ? null : summary.ttlMillis();
      default -> throw new IllegalArgumentException(field.name());
    };
  }
}
