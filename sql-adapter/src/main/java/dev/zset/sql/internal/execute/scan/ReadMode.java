package dev.zset.sql.internal.execute.scan;

/** What a scan promises while other clients move members' scores. On a snapshot all are alike. */
public enum ReadMode {
  /** In order and page by page. A member whose score moves may come twice or not at all. */
  PAGED,
  /** Each member that stays comes once, in any order. */
  STABLE,
  /** Each member that stays comes once, in order, which may take a sort. */
  STABLE_ORDERED
}
