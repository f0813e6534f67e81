package dev.zset.store.internal.command;

/** How a command's reply is nested in RESP2, and what its parts mean. Any reply may be nil. */
public enum ReplyShape {
  /** One integer. */
  INTEGER,
  /** One score. */
  SCORE,
  /** One string or status. */
  TEXT,
  /** {@code [member, ...]} */
  MEMBERS,
  /** {@code [member, score, ...]} */
  MEMBERS_WITH_SCORES,
  /** {@code [score or nil, ...]}, from ZMSCORE. */
  SCORES,
  /** {@code [rank, score]}, from ZRANK and ZREVRANK with WITHSCORE. */
  RANK_WITH_SCORE,
  /** {@code [key, member, score]}, from BZPOPMIN and BZPOPMAX. */
  KEY_MEMBER_SCORE,
  /** {@code [key, [[member, score], ...]]}, from ZMPOP and BZMPOP. */
  KEY_WITH_ENTRIES,
  /** {@code [cursor, [member, score, ...]]}, from ZSCAN. */
  SCAN_WITH_SCORES,
  /** {@code [cursor, [member or key, ...]]}, from SSCAN and SCAN. */
  SCAN,
  /** {@code [integer, ...]}, from SMISMEMBER. */
  INTEGERS,
  /** {@code [string or nil, ...]}, as from KEYS and HMGET. */
  TEXTS,
  /** Lists within lists, whose items are given one after another as text, as from HSCAN. */
  NESTED_TEXTS
}
