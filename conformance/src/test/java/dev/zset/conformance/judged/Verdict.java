package dev.zset.conformance.judged;

/** What came of one generated statement. */
record Verdict(String kind, String difference) {
  static final Verdict AGREES = new Verdict("agrees", null);
  static final Verdict BOTH_REFUSE = new Verdict("both refuse", null);
  static final Verdict UNJUDGED = new Verdict("listed", null);

  static Verdict differs(String how) {
    return new Verdict("differs", how);
  }
}
