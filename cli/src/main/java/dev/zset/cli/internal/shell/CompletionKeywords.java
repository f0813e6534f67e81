package dev.zset.cli.internal.shell;

import dev.zset.cli.internal.script.StatementSplitter;
import java.util.List;
import java.util.stream.Stream;

/** The common words of both languages. JDBC lists only the keywords that are not standard. */
final class CompletionKeywords {
  static final List<String> SQL =
      Stream.concat(
              StatementSplitter.SQL_VERBS.stream(),
              words(
                  """
                  ALL AND AS ASC BETWEEN BY CASE CAST CROSS DESC DISTINCT ELSE END EXCEPT EXISTS
                  FALSE FROM FULL GROUP HAVING IN INNER INTERSECT INTO IS JOIN LEFT LIKE LIMIT
                  MATCHED NOT NULL OFFSET ON OR ORDER OUTER OVER PARTITION RIGHT SET THEN TRUE UNION
                  USING WHEN WHERE WITHIN"""))
          .toList();

  static final List<String> COMMAND_OPTIONS =
      words("AGGREGATE BYLEX BYSCORE COUNT INCR LIMIT MATCH MAX MIN REV WEIGHTS WITHSCORES")
          .toList();

  private CompletionKeywords() {}

  private static Stream<String> words(String text) {
    return Stream.of(text.split("\\s+", -1));
  }
}
