package dev.zset.cli.internal.load;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How to recognize one of the two columns: by the user's flag, or else by its usual names. */
record ColumnSelector(String role, Set<String> synonyms, @Nullable String flag) {
  static ColumnSelector member(@Nullable String flag) {
    return new ColumnSelector(
        "member",
        Set.of(
            "members",
            "player",
            "playername",
            "playerid",
            "user",
            "username",
            "userid",
            "name",
            "nickname",
            "handle",
            "id",
            "team",
            "成员",
            "玩家",
            "用户",
            "姓名",
            "昵称"),
        flag);
  }

  static ColumnSelector score(@Nullable String flag) {
    return new ColumnSelector(
        "score",
        Set.of(
            "scores",
            "highscore",
            "points",
            "pts",
            "rating",
            "value",
            "total",
            "分数",
            "得分",
            "积分",
            "成绩"),
        flag);
  }

  /** Returns the column that the flag gives by number, counting from 0, or else -1. */
  int position() {
    return flag != null && flag.matches("[1-9]\\d{0,2}") ? Integer.parseInt(flag) - 1 : -1;
  }

  /** Tells whether the row has the very name that is looked for. */
  boolean isNamedIn(Row row) {
    return !named(row, Set.of(fold(flag == null ? role : flag))).isEmpty();
  }

  /** Lists the columns that fit best, if the row is the header. */
  List<Integer> candidates(Row header) {
    if (position() >= 0) {
      return position() < header.size() ? List.of(position()) : List.of();
    }
    List<Integer> exact = named(header, Set.of(fold(flag == null ? role : flag)));
    return exact.isEmpty() && flag == null ? named(header, synonyms) : exact;
  }

  private static List<Integer> named(Row row, Set<String> names) {
    return IntStream.range(0, row.size())
        .filter(column -> names.contains(fold(row.text(column))))
        .boxed()
        .toList();
  }

  private static String fold(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return plain.replaceAll("[\\s_\\p{Cf}]|^'", "");
  }
}
