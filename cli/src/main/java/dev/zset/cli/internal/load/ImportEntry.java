package dev.zset.cli.internal.load;

import java.util.List;

/**
 * A valid row.
 *
 * @param board the cell of {@code --key-column}, or empty text
 * @param details the cells that {@code --details} keeps, with empty text for an empty one
 */
record ImportEntry(String board, String member, double score, List<String> details, long line) {
  boolean isSameMemberAs(ImportEntry other) {
    return member.equals(other.member) && board.equals(other.board);
  }

  long chars() {
    long chars = (long) board.length() + member.length();
    for (String detail : details) {
      chars += detail.length();
    }
    return chars;
  }
}
