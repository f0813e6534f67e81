package dev.zset.cli.internal.load;

/** A valid row, and the line that it starts on. */
record ImportEntry(String member, double score, long line) {}
