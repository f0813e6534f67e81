package dev.zset.cli.internal.load;

import dev.zset.cli.internal.input.InputRow;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How to recognize a column: by the user's flag, or else by its usual names.
 *
 * @param synonyms the usual names
 * @param lesserSynonyms names that count for want of those, the best first: a team beside a driver
 *     is a detail
 * @param fallbacks names that count only in the first column, ranks aside, and for want of a usual
 *     one: a country there is what is ranked, but after a skier it is a detail
 */
record ColumnSelector(
    String role,
    Set<String> synonyms,
    List<Set<String>> lesserSynonyms,
    Set<String> fallbacks,
    @Nullable String flag) {
  private static final Set<String> RANKS =
      names("rank revrank rk place pl pos position no nr # bib index");

  static ColumnSelector member(@Nullable String flag) {
    return new ColumnSelector(
        "member",
        names(
            """
            members player playername playerid user username userid name nickname handle id
            成员 玩家 用户 姓名 昵称"""),
        List.of(
            names("athlete runner driver rider swimmer competitor participant student"),
            names("team")),
        names("country countryname nation state region city club school university company"),
        flag);
  }

  static ColumnSelector score(@Nullable String flag) {
    return new ColumnSelector(
        "score",
        names("scores highscore points pts rating value total 分数 得分 积分 成绩"),
        List.of(),
        Set.of(),
        flag);
  }

  static ColumnSelector key(@Nullable String flag) {
    return new ColumnSelector("key", names("board leaderboard zset"), List.of(), Set.of(), flag);
  }

  /** Tells whether a heading is that of a column which numbers the rows. */
  static boolean isRank(String heading) {
    return RANKS.contains(fold(heading));
  }

  private static Set<String> names(String text) {
    return Set.of(text.split("\\s+", -1));
  }

  /** Returns the column that the flag gives by number, counting from 0, or else -1. */
  int position() {
    return flag != null && flag.matches("[1-9]\\d{0,2}") ? Integer.parseInt(flag) - 1 : -1;
  }

  /** Tells whether the row has the very name that is looked for. */
  boolean isNamedIn(InputRow row) {
    return !named(row, Set.of(fold(flag == null ? role : flag))).isEmpty();
  }

  /** Tells whether the text is one of the usual names, or of the fallbacks if those count. */
  boolean isUsualName(String text, boolean withFallbacks) {
    String name = fold(text);
    return name.equals(role)
        || synonyms.contains(name)
        || lesserSynonyms.stream().anyMatch(names -> names.contains(name))
        || (withFallbacks && fallbacks.contains(name));
  }

  /** Lists the columns that fit best, if the row is the header, of those that are not taken. */
  List<Integer> candidates(InputRow header, List<Integer> taken) {
    if (position() >= 0) {
      return position() < header.size() ? List.of(position()) : List.of();
    }
    if (flag != null) {
      return named(header, Set.of(fold(flag)));
    }
    List<Set<String>> preferred = new ArrayList<>(List.of(Set.of(role), synonyms));
    preferred.addAll(lesserSynonyms);
    for (Set<String> names : preferred) {
      List<Integer> columns =
          named(header, names).stream().filter(i -> !taken.contains(i)).toList();
      if (!columns.isEmpty()) {
        return columns;
      }
    }
    return IntStream.range(0, header.size())
        .filter(i -> !taken.contains(i) && !header.text(i).isEmpty() && !isRank(header.text(i)))
        .limit(1)
        .filter(i -> fallbacks.contains(fold(header.text(i))))
        .boxed()
        .toList();
  }

  private static List<Integer> named(InputRow row, Set<String> names) {
    return IntStream.range(0, row.size())
        .filter(column -> names.contains(fold(row.text(column))))
        .boxed()
        .toList();
  }

  private static String fold(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return plain.replaceAll("[\\s_\\p{Cf}]|^'|\\.$", "");
  }
}
