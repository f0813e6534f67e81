package dev.zset.engine.internal.log;

/**
 * Sizes that the format leaves to the writer. Tests shrink them to reach every path with few bytes.
 *
 * @param frameBytes the most payload in a frame
 * @param draftBytes how large a commit may always grow in memory: see {@link LogDraft}
 * @param slackBytes how far a log may outgrow twice its live data before it is compacted
 */
record LogSizes(int frameBytes, long draftBytes, long slackBytes) {
  static final LogSizes DEFAULT = new LogSizes(FrameHeader.MAX_PAYLOAD, 8 << 20, 1 << 20);
}
