package dev.zset.sql.internal.parse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the value of one slot of a {@link ParsedStatement} comes from. */
public sealed interface Slot {
  /** A parameter of the user's, counted from 0. */
  record Argument(int ordinal) implements Slot {}

  /** A lifted literal: a String, Integer, Long, BigDecimal or Double, or NULL in a list. */
  record Literal(@Nullable Object value) implements Slot {}

  /** A whole IN list, so that one plan serves lists of any length. */
  record InList(List<Slot> items) implements Slot {}
}
